add_subdirectory(geometry)
add_subdirectory(dive)
add_subdirectory(map)
add_subdirectory(formats)
