#pragma once

// Gmsh's reader crashes on some bad files, so it runs in a process of its own. That also returns its memory.

#include "cells.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>

namespace hexahedra {

/// A new directory, which goes with its owner.
struct temporary_directory {
  std::string path = std::filesystem::temp_directory_path() / "lobatto-XXXXXX";

  temporary_directory() { require(mkdtemp(path.data()) != nullptr, "cannot make " + path); }
  temporary_directory(const temporary_directory&) = delete;
  temporary_directory& operator=(const temporary_directory&) = delete;
  ~temporary_directory() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
};

/// Writes the fault and the mesh to a file, or reads them from it.
inline void transfer(std::fstream& file, bool writes, std::string& fault, whole_mesh& mesh) {
  const auto move = [&](void* bytes, std::size_t count) {
    const auto size = static_cast<std::streamsize>(count);
    writes ? void(file.write(static_cast<char*>(bytes), size)) : void(file.read(static_cast<char*>(bytes), size));
  };
  move(&mesh.order, sizeof mesh.order);
  [&](auto&... lists) {
    std::size_t size = 0;
    ((size = lists.size(), move(&size, sizeof size), lists.resize(size), move(lists.data(), size * sizeof lists[0])),
     ...);
  }(fault, mesh.corners, mesh.volumes, mesh.nodes, mesh.faces);
}

/// What `read(directory, if_it_crashes)` returns or throws. It may call `if_it_crashes(cause)` to name the likely
/// cause.
inline whole_mesh isolated(auto read) {
  const temporary_directory directory;
  const std::string result = directory.path + "/result";
  std::string fault;
  whole_mesh mesh;
  const auto save = [&](std::string cause) {
    std::fstream file(result, std::ios::out | std::ios::binary);
    transfer(file, true, cause, mesh);
  };
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    for (const int crash : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT}) {
      std::signal(crash, [](int /*signal*/) { _exit(1); });
    }
    try {
      mesh = read(directory.path, save);
      save("");
    } catch (const std::exception& error) {
      save(error.what());
    }
    _exit(0);
  }
  require(child > 0 && waitpid(child, nullptr, 0) == child, "cannot start a process to read it");
  std::fstream file(result, std::ios::in | std::ios::binary);
  transfer(file, false, fault, mesh);
  require(file.good(), "there is no room to read it");
  require(fault.empty(), fault);
  return mesh;
}

} // namespace hexahedra
