# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(CMAKE_INSTALL_DOCDIR "${CMAKE_INSTALL_DATAROOTDIR}/doc/cenote")
set(packaging "${PROJECT_SOURCE_DIR}/resources/packaging")

function(cenote_install_program program)
  set(page "${PROJECT_BINARY_DIR}/${program}.1")
  install(TARGETS ${program})
  install(CODE "
    set(PROGRAM \"$<TARGET_FILE:${program}>\")
    set(PAGE \"${page}\")
    include(\"${PROJECT_SOURCE_DIR}/cmake/manual.cmake\")")
  install(FILES "${page}" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${packaging}/completion.bash"
    DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME ${program})
endfunction()

cenote_install_program(cenote)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/Cenote")
configure_package_config_file(cmake/CenoteConfig.cmake.in package/CenoteConfig.cmake INSTALL_DESTINATION "${package}"
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(package/CenoteConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS cenote_engine)
install(DIRECTORY core/engine/include/ TYPE INCLUDE)
install(DIRECTORY core/engine/example TYPE DOC)
install(DIRECTORY "${PROJECT_BINARY_DIR}/package/" DESTINATION "${package}")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libceres-dev, libfmt-dev, libgeographiclib-dev, libhwy-dev, libtbb-dev, \
libtomlplusplus-dev, libzstd-dev, pkg-config, zlib1g-dev")

if(CENOTE_CONSOLE)
  cenote_install_program(cenote-console)
  install(FILES "${packaging}/cenote.desktop" DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
  install(FILES "${packaging}/cenote.xml" DESTINATION "${CMAKE_INSTALL_DATADIR}/mime/packages")
  install(FILES resources/icons/cenote.svg DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps")
  # These are loaded at run time, so dpkg-shlibdeps cannot see them.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-inter, libgl1-mesa-dri, qt6-qpa-plugins")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME cenote)
set(CPACK_PACKAGE_CONTACT "The Cenote project")
set(CPACK_PACKAGE_DESCRIPTION "Turns sonar, DVL, attitude and depth data into a 3D map and a position, without GPS.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
