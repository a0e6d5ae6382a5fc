cmake_minimum_required(VERSION 3.18...4.0)
project(solve_file LANGUAGES CXX)

if(TTP_SOURCE)
  add_subdirectory(${TTP_SOURCE} ttp)
else()
  find_package(ttp REQUIRED)
endif()

add_executable(solve_file solve_file.cpp)
target_link_libraries(solve_file PRIVATE ttp::ttp)

add_executable(plan_route plan_route.cpp)
target_link_libraries(plan_route PRIVATE ttp::ttp)
