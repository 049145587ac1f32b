add_library(cenote_fuzz_targets OBJECT device_targets.cpp file_targets.cpp null_checksums.cpp targets.cpp)
target_link_libraries(cenote_fuzz_targets PUBLIC
  cenote_devices cenote_exchange cenote_simulation fmt::fmt Qt6::Core ZLIB::ZLIB)
target_link_options(cenote_fuzz_targets INTERFACE LINKER:--wrap=crc32_z)
target_compile_options(cenote_fuzz_targets PRIVATE -O1)

cenote_tests(fuzz SOURCES ../harness/main.cpp found_inputs_test.cpp LIBRARIES cenote_fuzz_targets)

# Every build compiles the entry points, but only the sanitize preset has libFuzzer to link them to.
add_library(cenote_fuzz_entry OBJECT fuzzer.cpp)
target_link_libraries(cenote_fuzz_entry PUBLIC cenote_dive)
if(CENOTE_SANITIZER STREQUAL address)
  # Only the parsers guide the fuzzer, so that the rest of the suite is not slowed.
  foreach(library acoustics devices dive exchange formats recording_codec)
    target_compile_options(cenote_${library} PRIVATE -fsanitize=fuzzer-no-link)
  endforeach()
  add_executable(cenote-fuzz)
  target_link_libraries(cenote-fuzz PRIVATE cenote_fuzz_entry cenote_fuzz_targets)
  target_link_options(cenote-fuzz PRIVATE -fsanitize=fuzzer)
endif()
