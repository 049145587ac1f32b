cenote_library(formats
  SOURCES
    atomic_file.cpp beam_table.cpp clock_repair.cpp dive_check.cpp dive_folder.cpp dive_reader.cpp dive_writer.cpp
    input_file.cpp iso_time.cpp line_reader.cpp map_file.cpp measurement_tables.cpp mistake_watch.cpp plan_file.cpp
    profile_reading.cpp profile_writing.cpp site_file.cpp table_layout.cpp table_reader.cpp table_stream.cpp
    table_writer.cpp text_decoder.cpp toml_file.cpp toml_reader.cpp track_table.cpp mission_file.cpp plan_formats.cpp
    qgc_plan_file.cpp wpl_file.cpp
    contact_stream.cpp sound_files.cpp folder_source.cpp logs/log_formats.cpp logs/merged_source.cpp logs/placement.cpp
  PUBLIC cenote_acoustics cenote_dive cenote_map
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus ZLIB::ZLIB PkgConfig::Sndfile
          PkgConfig::Zstd
  PRECOMPILE <Eigen/Core> <filesystem> <fmt/format.h>)

target_sources(cenote_formats PRIVATE
  mcap/chunk.cpp mcap/compression.cpp mcap/reader.cpp mcap/writer.cpp open_file.cpp plausibility.cpp
  recording/recording.cpp recording/writer.cpp)
target_link_libraries(cenote_formats PRIVATE cenote_recording_codec PkgConfig::Lz4)
add_subdirectory(exchange)
add_subdirectory(imports)
add_subdirectory(recording)
