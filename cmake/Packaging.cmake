# Shaders, the font, the rules and the web viewer are inside the program, so it needs no path to its data.
include(GNUInstallDirs)
set(desktop_files ${PROJECT_SOURCE_DIR}/assets/desktop)
set(CMAKE_INSTALL_DOCDIR ${CMAKE_INSTALL_DATAROOTDIR}/doc/trihedra)

install(TARGETS trihedra)
install(FILES ${desktop_files}/trihedra.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${desktop_files}/trihedra.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES ${desktop_files}/trihedra.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(DIRECTORY assets/rules assets/samples DESTINATION ${CMAKE_INSTALL_DATADIR}/trihedra)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
# The font's licence asks to travel with it.
install(FILES /usr/share/doc/fonts-inter/copyright TYPE DOC RENAME copyright.inter OPTIONAL)

set(man_page ${PROJECT_BINARY_DIR}/trihedra.1.gz)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${desktop_files}/trihedra.1)
file(ARCHIVE_CREATE OUTPUT ${man_page} PATHS ${desktop_files}/trihedra.1 FORMAT raw COMPRESSION GZip)
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME trihedra)
set(CPACK_PACKAGE_CONTACT "The Trihedra project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Strokes become exact, editable solids that export as STEP, STL, 3MF and GLB.
Trihedra shows how the part would be made, and shares it for review.")
# Linked libraries are read from the program. These are the ones that it loads as it runs.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "mesa-vulkan-drivers | vulkan-icd, qt6-qpa-plugins")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-inter, qt6-wayland, shared-mime-info")
include(CPack)
