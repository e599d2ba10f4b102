#pragma once

#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb/stb_image_write.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace example {

/// A square picture of a signed quantity, from blue through white to red.
class picture {
  using colour = std::array<std::uint8_t, 3>;
  static constexpr colour ink{0, 0, 0};

  int side_;
  std::vector<colour> pixels_; ///< by rows, from the top

  /// Digits, a point and a minus sign, centred on x. Each is five rows of three dots, one octal digit a row.
  void write(const std::string& text, int x, int y) {
    constexpr std::array glyphs{00700,  00002,  0,      075557, 026227, 071747, 071717,
                                055711, 074717, 074757, 071111, 075757, 075717};
    constexpr int dot = 2;
    x -= 2 * dot * static_cast<int>(text.size());
    for (const char letter : text) {
      for (int k = 0; k < 15 * dot * dot; ++k) {
        const int right = k % (3 * dot);
        const int up = k / (3 * dot);
        if ((glyphs.at(static_cast<std::size_t>(letter - '-')) >> (up / dot * 3 + 2 - right / dot) & 1) != 0) {
          at(x + right, y + up) = ink;
        }
      }
      x += 4 * dot;
    }
  }

  colour& at(int x, int y) {
    const int place = (side_ - 1 - y) * side_ + x;
    return pixels_[static_cast<std::size_t>(place)];
  }

public:
  explicit picture(int side) : side_(side), pixels_(static_cast<std::size_t>(side * side)) {}

  /// `level` is from -1 to 1, and y counts upwards.
  void set(int x, int y, double level, bool shaded) {
    const auto byte = [=](double share) {
      return static_cast<std::uint8_t>(std::lround(share * (shaded ? 190 : 255)));
    };
    level = std::clamp(level, -1.0, 1.0);
    at(x, y) = {byte(1 + std::min(level, 0.0)), byte(1 - 0.8 * std::abs(level)), byte(1 - std::max(level, 0.0))};
  }

  /// A colour bar from middle - peak to middle + peak, in the lower right corner.
  void draw_scale(double peak, double middle = 0) {
    constexpr int reach = 50;
    const int centre = side_ - reach - 30;
    for (int x = -reach - 26; x <= reach + 26; ++x) {
      for (int y = 4; y < 36; ++y) {
        set(centre + x, y, std::abs(x) <= reach && y >= 22 && y < 32 ? 0.99 * x / reach : 0, false);
      }
    }
    for (const int end : {-1, 0, 1}) {
      const double label = middle + end * peak;
      write(label == 0 ? "0" : std::to_string(label).substr(0, label < 0 ? 6 : 5), centre + end * reach, 8);
    }
  }

  [[nodiscard]] bool write_png(const std::string& path) const {
    return stbi_write_png(path.c_str(), side_, side_, 3, pixels_.data(), 0) != 0;
  }
};

} // namespace example
