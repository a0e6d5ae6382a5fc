cmake_minimum_required(VERSION 3.18...4.0)
project(ttp VERSION 0.1.0 DESCRIPTION "A solver for the Travelling Thief Problem" LANGUAGES CXX)

option(TTP_OPENMP "Use OpenMP if the compiler has it" ON)
option(TTP_WERROR "Treat warnings as errors" OFF)
option(TTP_PYTHON "Build the Python module" OFF)
option(TTP_TESTS "Build the C++ tests" OFF)
option(TTP_FUZZ "Build the libFuzzer targets (Clang)" OFF)
option(TTP_BENCHMARKS "Build the C++ benchmarks" OFF)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT CMAKE_BUILD_TYPE
   AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)

# For every target that sees the private headers.
function(ttp_internal target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cpp/src)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3 /fp:precise /utf-8)
  else()
    # A fused multiply-add would change the rounding of distances.
    target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
      -Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${TTP_WERROR}>:-Werror>)
  endif()
endfunction()

file(GLOB sources CONFIGURE_DEPENDS cpp/src/*/*.cpp)
add_library(ttp STATIC ${sources})
add_library(ttp::ttp ALIAS ttp)
ttp_internal(ttp)
target_compile_features(ttp PUBLIC cxx_std_17)
target_include_directories(ttp PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(ttp PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

# Each folder compiles as one unit, which is much faster, so private names must differ within it.
# The solvers stay apart, because they share the names `Parameters` and `run`.
set_target_properties(ttp PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(folder io model packing run search tour)
  file(GLOB group cpp/src/${folder}/*.cpp)
  set_source_files_properties(${group} PROPERTIES UNITY_GROUP ${folder})
endforeach()

find_package(Threads REQUIRED)
target_link_libraries(ttp PRIVATE Threads::Threads)
set(TTP_USES_OPENMP OFF)
if(TTP_OPENMP)
  find_package(OpenMP COMPONENTS CXX)
  if(OpenMP_CXX_FOUND)
    set(TTP_USES_OPENMP ON)
    target_link_libraries(ttp PRIVATE OpenMP::OpenMP_CXX)
  endif()
endif()

if(TTP_PYTHON)
  set(PYBIND11_FINDPYTHON ON)
  find_package(pybind11 CONFIG REQUIRED)
  file(GLOB bindings CONFIGURE_DEPENDS bindings/*.cpp)
  pybind11_add_module(_core NO_EXTRAS ${bindings})
  ttp_internal(_core)
  set_target_properties(_core PROPERTIES UNITY_BUILD ON)
  target_link_libraries(_core PRIVATE ttp)
  target_compile_definitions(_core PRIVATE TTP_VERSION="${PROJECT_VERSION}")
  install(TARGETS _core LIBRARY DESTINATION ttpsolve)
else()
  include(CMakePackageConfigHelpers)
  set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ttp)
  configure_package_config_file(cpp/ttpConfig.cmake.in ttpConfig.cmake
    INSTALL_DESTINATION ${package_dir})
  write_basic_package_version_file(ttpConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(TARGETS ttp EXPORT ttpTargets)
  install(DIRECTORY cpp/include/ttp TYPE INCLUDE)
  install(EXPORT ttpTargets NAMESPACE ttp:: DESTINATION ${package_dir})
  install(FILES ${PROJECT_BINARY_DIR}/ttpConfig.cmake ${PROJECT_BINARY_DIR}/ttpConfigVersion.cmake
    DESTINATION ${package_dir})
endif()

if(TTP_TESTS)
  enable_testing()
  add_subdirectory(tests/cpp)
endif()
if(TTP_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(TTP_BENCHMARKS)
  add_executable(parts_benchmark benchmarks/parts.cpp)
  ttp_internal(parts_benchmark)
  target_link_libraries(parts_benchmark PRIVATE ttp)
endif()
