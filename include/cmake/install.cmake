# The installed files refer to each other by relative paths, so the package can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(lobatto_cmake_directory ${CMAKE_INSTALL_DATADIR}/cmake/lobatto)

install(DIRECTORY include/lobatto TYPE INCLUDE)
install(TARGETS lobatto EXPORT lobattoTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT lobattoTargets NAMESPACE lobatto:: DESTINATION ${lobatto_cmake_directory})
write_basic_package_version_file(lobattoConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES include/cmake/lobattoConfig.cmake include/cmake/lobattoHana.cmake ${PROJECT_BINARY_DIR}/lobattoConfigVersion.cmake
        DESTINATION ${lobatto_cmake_directory})

file(RELATIVE_PATH lobatto_pc_to_include ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(NOT LOBATTO_HANA_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES AND NOT CMAKE_CROSSCOMPILING)
  set(lobatto_pc_hana " -isystem \"${LOBATTO_HANA_INCLUDE_DIR}\"")
endif()
configure_file(include/cmake/lobatto.pc.in lobatto.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/lobatto.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_FILE_NAME lobatto-${PROJECT_VERSION})
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_NAME liblobatto-dev)
  set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libboost-dev)
  set(CPACK_DEBIAN_PACKAGE_MAINTAINER "The lobatto project")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A header-only C++20 library, with files for CMake and pkg-config.")
  include(CPack)
endif()
