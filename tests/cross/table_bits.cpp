// Prints the bits of some tables and matrices, so that builds with other flags, compilers and processors can be
// compared.

#include "../../tools/board/board.hpp"

#include <lobatto/lobatto.hpp>

#include <bit>

using namespace lobatto;

namespace {

template <class T, std::size_t Size>
void print(const std::array<T, Size>& values) {
  for (const T& value : values) {
    if constexpr (Real<T>) {
      for (const std::uint32_t word : std::bit_cast<std::array<std::uint32_t, sizeof(T) / 4>>(value)) {
        board::write(word, 16, 8);
      }
      board::write(" ");
    } else {
      print(value);
    }
  }
  board::write("\n");
}

template <class B>
void print_basis() {
  static constexpr std::array tables{B::nodes, B::weights, B::p_n};
  static constexpr std::array scalars{B::h_n, B::gamma_n, B::alpha, B::beta};
  print(tables);
  print(scalars);
}

template <class T>
void print_all() {
  print_basis<gll<1, T>>();
  print_basis<gll<8, T>>();
  print_basis<gll<63, T>>();
  print_basis<gauss<12, T>>();
  print_basis<radau<9, T>>();
  print_basis<basis<chebyshev, rule::lobatto, 12, T>>();
  print_basis<basis<jacobi<std::ratio<-1, 2>, std::ratio<8>>, rule::lobatto, 11, T>>();
  static constexpr std::array matrices{inverse_mass<gll<6, T>>.matrix(), laplacian<gll<6, T>>.matrix(),
                                       exponential_filter<gll<6, T>, 36, 4>.matrix()};
  print(matrices);
}

} // namespace

bool board::run() {
  print_all<float>();
  print_all<double>();
  return true;
}
