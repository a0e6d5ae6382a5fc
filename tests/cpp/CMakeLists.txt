file(GLOB test_sources CONFIGURE_DEPENDS *.cpp)
add_executable(ttp_tests ${test_sources})
ttp_internal(ttp_tests)
target_link_libraries(ttp_tests PRIVATE ttp)
if(NOT MSVC)
  target_compile_options(ttp_tests PRIVATE -O0)  # The library does the work; this builds faster.
endif()
add_test(NAME ttp_tests COMMAND ttp_tests)
