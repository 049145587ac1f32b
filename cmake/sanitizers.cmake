# The builds that tests/sanitize/run makes, with clang. Warnings are left to the release build.
set(CENOTE_SANITIZER "" CACHE STRING "address or thread; empty for none")

# Every build compiles these, so that they are linted, but only a sanitizer's links them.
set(helpers "${PROJECT_SOURCE_DIR}/tests/sanitize")
add_library(cenote_library_leaks OBJECT "${helpers}/library_leaks.cpp")
add_library(cenote_plain_fork OBJECT "${helpers}/plain_fork.cpp")
add_library(cenote_handovers STATIC "${helpers}/plain_threads.cpp" "${helpers}/qt_queue.cpp")
target_include_directories(cenote_handovers PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(cenote_handovers PRIVATE Qt6::Core)

if(NOT CENOTE_SANITIZER)
  return()
endif()
add_compile_options(-O1 -gline-tables-only -w)

if(CENOTE_SANITIZER STREQUAL address)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
  target_link_libraries(cenote_options INTERFACE $<TARGET_OBJECTS:cenote_library_leaks>)
else()
  # The sanitizer cannot see how TBB and Qt hand work to another thread, and would take every handover for a race.
  foreach(header info parallel_for parallel_for_each parallel_invoke task_arena)
    file(CONFIGURE OUTPUT "plain_threads/tbb/${header}.h" CONTENT "#include \"${helpers}/plain_threads.h\"\n")
  endforeach()
  include_directories(BEFORE "${PROJECT_BINARY_DIR}/plain_threads")
  target_link_options(cenote_handovers INTERFACE
    LINKER:--wrap=_ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv)
  target_link_libraries(cenote_options INTERFACE cenote_handovers $<TARGET_OBJECTS:cenote_plain_fork>)

  add_compile_options(-fsanitize=thread -DNDEBUG)
  add_link_options(-fsanitize=thread)
endif()
