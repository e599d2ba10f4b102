#include "board.hpp"

#include <cstdio>

void board::write(const char* text) {
  std::fputs(text, stdout);
}

std::uint32_t board::instructions() {
  return 0;
}

int main() {
  return board::run() ? 0 : 1;
}
