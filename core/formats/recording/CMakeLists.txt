# Generated code is not held to our warnings, and only the codec sees its headers.
add_library(cenote_wire STATIC foxglove.proto recording.proto)
protobuf_generate(TARGET cenote_wire)
target_include_directories(cenote_wire SYSTEM PUBLIC "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(cenote_wire PUBLIC protobuf::libprotobuf)
target_compile_options(cenote_wire PRIVATE -O1)

cenote_library(recording_codec
  SOURCES decoding.cpp encoding.cpp
  PRIVATE cenote_wire cenote_formats cenote_navigation)
