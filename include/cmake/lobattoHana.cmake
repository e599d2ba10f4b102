# Defines lobatto::hana if Boost.Hana's headers are found. Hana's own target would pull in five more Boost libraries.

find_path(LOBATTO_HANA_INCLUDE_DIR boost/hana.hpp
          HINTS ${Boost_INCLUDE_DIR} ${Boost_ROOT} ${BOOST_ROOT} ENV BOOST_ROOT
          PATHS /usr/local /usr /opt/homebrew # bare-metal toolchains search nowhere, and Hana fits any target
          PATH_SUFFIXES include
          CMAKE_FIND_ROOT_PATH_BOTH
          DOC "The directory that holds boost/hana.hpp")

string(CONCAT lobatto_hana_advice
       "lobatto: Boost.Hana was not found. Install it (libboost-dev on Debian and Ubuntu), "
       "or set LOBATTO_HANA_INCLUDE_DIR to the directory that holds boost/hana.hpp.")

if(EXISTS "${LOBATTO_HANA_INCLUDE_DIR}/boost/hana.hpp" AND NOT TARGET lobatto::hana)
  set(lobatto_hana_directory "${LOBATTO_HANA_INCLUDE_DIR}")
  if(CMAKE_CROSSCOMPILING)
    # A cross compiler must not see the host's C library, which lies beside Boost. Show it Boost alone.
    set(lobatto_hana_directory "${CMAKE_BINARY_DIR}/lobatto-hana")
    file(MAKE_DIRECTORY "${lobatto_hana_directory}")
    file(CREATE_LINK "${LOBATTO_HANA_INCLUDE_DIR}/boost" "${lobatto_hana_directory}/boost"
         RESULT lobatto_link_error SYMBOLIC)
    if(lobatto_link_error) # no symbolic links here
      file(COPY "${LOBATTO_HANA_INCLUDE_DIR}/boost/hana" DESTINATION "${lobatto_hana_directory}/boost")
    endif()
  endif()
  add_library(lobatto::hana INTERFACE IMPORTED GLOBAL)
  set_target_properties(lobatto::hana PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${lobatto_hana_directory}")
endif()
