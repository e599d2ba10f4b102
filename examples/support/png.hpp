#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <string>

namespace example {

/// A square picture of a signed quantity, written as an uncompressed PNG with a palette.
class picture {
  static constexpr char ink = static_cast<char>(254);

  std::uint32_t side_;
  std::string rows_; ///< each starts with PNG's filter byte, 0

  static std::string big_endian(std::uint32_t n) {
    return {static_cast<char>(n >> 24U), static_cast<char>(n >> 16U), static_cast<char>(n >> 8U), static_cast<char>(n)};
  }

  static std::string chunk(const std::string& type, const std::string& data) {
    std::uint32_t crc = ~0U;
    for (const char byte : type + data) {
      crc ^= static_cast<unsigned char>(byte);
      for (int bit = 0; bit < 8; ++bit) {
        crc = (crc >> 1U) ^ (crc % 2 * 0xEDB88320U);
      }
    }
    return big_endian(static_cast<std::uint32_t>(data.size())) + type + data + big_endian(~crc);
  }

  /// Blue to white to red in 127 steps, then the same shaded, then black.
  static std::string palette() {
    std::string colours;
    for (int k = 0; k < 254; ++k) {
      const double level = (k % 127 - 63) / 63.0;
      for (const double channel : {1 + std::min(level, 0.0), 1 - 0.8 * std::abs(level), 1 - std::max(level, 0.0)}) {
        colours += static_cast<char>(std::lround(channel * (k < 127 ? 255 : 190)));
      }
    }
    return colours + std::string(3, 0);
  }

  /// A zlib stream with one stored block for each row.
  [[nodiscard]] std::string stream() const {
    std::string blocks = "\x78\x01";
    const std::uint32_t length = side_ + 1;
    for (std::size_t start = 0; start < rows_.size(); start += length) {
      blocks += {static_cast<char>(start + length == rows_.size()), static_cast<char>(length),
                 static_cast<char>(length >> 8U), static_cast<char>(~length), static_cast<char>(~length >> 8U)};
      blocks += rows_.substr(start, length);
    }
    std::uint32_t low = 1;
    std::uint32_t high = 0;
    for (const char byte : rows_) {
      low = (low + static_cast<unsigned char>(byte)) % 65521;
      high = (high + low) % 65521;
    }
    return blocks + big_endian(high << 16U | low);
  }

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

  char& at(int x, int y) {
    return rows_[(side_ - 1 - static_cast<std::size_t>(y)) * (side_ + 1) + 1 + static_cast<std::size_t>(x)];
  }

public:
  explicit picture(int side) : side_(static_cast<std::uint32_t>(side)), rows_(std::size_t{side_} * (side_ + 1), 0) {}

  /// `level` is from -1 to 1, and y counts upwards.
  void set(int x, int y, double level, bool shaded) {
    at(x, y) = static_cast<char>(std::lround(63 * std::clamp(level, -1.0, 1.0)) + (shaded ? 190 : 63));
  }

  /// A colour bar from middle - peak to middle + peak, in the lower right corner.
  void draw_scale(double peak, double middle = 0) {
    constexpr int reach = 50;
    const int centre = static_cast<int>(side_) - reach - 30;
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
    std::ofstream file(path, std::ios::binary);
    file << "\x89PNG\r\n\x1a\n"
         << chunk("IHDR", big_endian(side_) + big_endian(side_) + std::string{8, 3, 0, 0, 0})
         << chunk("PLTE", palette()) << chunk("IDAT", stream()) << chunk("IEND", "");
    return static_cast<bool>(file.flush());
  }
};

} // namespace example
