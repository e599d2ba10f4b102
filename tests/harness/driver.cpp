#include "driver.hpp"

#include <lobatto/detail/numeric/real.hpp>

#include <cstdint>

namespace harness {
namespace {

using lobatto::detail::is_nan;
using lobatto::detail::magnitude;

constexpr std::size_t at_end = ~std::size_t{0};

struct trial {
  std::size_t count;
  std::size_t offset = 0; ///< stored values before each array in its room; or `at_end`
  bool in_place = false;
  std::size_t poisoned = at_end; ///< an element that holds a NaN or an infinity, which no other may notice
  bool by_infinity = false;
};

/// From -1 to 1, with 20 bits, so that it and its half added to 1 are exact in every type.
template <class T>
T random_at(std::size_t k) {
  auto bits = static_cast<std::uint32_t>(k + 1) * 0x9E3779B1U;
  bits = (bits ^ bits >> 15U) * 0x85EBCA6BU;
  return static_cast<T>((bits ^ bits >> 13U) >> 11U) / (1U << 20U) - 1;
}

/// An array in a room, with guard values beside it where the room goes on.
template <class T>
class guarded : public std::span<T> {
  static constexpr std::size_t reach = 32;
  std::span<T> before_;
  std::span<T> after_;
  T guard_;

public:
  static bool fits(use purpose, std::size_t size) { return size + 2 * reach <= room(purpose).size() / sizeof(T); }

  guarded(use purpose, std::size_t size, std::size_t offset, T guard) : guard_(guard) {
    const std::span all(reinterpret_cast<T*>(room(purpose).data()), room(purpose).size() / sizeof(T));
    const std::size_t first = offset == at_end ? all.size() - size : offset;
    static_cast<std::span<T>&>(*this) = all.subspan(first, size);
    before_ = all.first(first).last(first < reach ? first : reach);
    after_ = all.subspan(first + size, offset == at_end ? 0 : reach);
    for (const std::span<T> side : {before_, after_}) {
      for (T& value : side) {
        value = guard;
      }
    }
  }

  [[nodiscard]] bool is_intact() const {
    bool intact = true;
    for (const std::span<T> side : {before_, after_}) {
      for (const T value : side) {
        intact = intact && value == guard_;
      }
    }
    return intact;
  }
};

/// One subject in one way. An *element* here is one lane of a stored element.
template <class T>
class contest {
  /// A stray write would change the one, and a stray read would pass the other on.
  static constexpr T untouched = 12345;
  static constexpr T unread = keeps_nan ? lobatto::detail::not_a_number<T> : untouched;

  const subject& tested_;
  way<T> way_;
  manner how_ = way_.how;
  value_kind kind_ = tested_.kind;
  std::size_t rows_ = tested_.plain.rows;
  std::size_t cols_ = tested_.plain.cols;
  std::size_t scalars_ = kind_.lanes * kind_.parts;
  /// Inputs repeat after this many elements, which no number of lanes shares a factor with.
  std::size_t period_ = tested_.width == 1 || cols_ > 1000 ? 3 : 7;
  field storage_{period_ * rows_};
  T* truth_ = reinterpret_cast<T*>(storage_.data()); // a number has room for two of any T
  T tolerance_ = 0;

  [[nodiscard]] bool is_fixed(std::size_t e, std::size_t q) const {
    return how_.gathers && tested_.plain.around == nullptr && (q + (kind_.lanes == 1 ? e % period_ : 0)) % 5 == 3;
  }

  [[nodiscard]] T input(std::size_t e, std::size_t q, std::size_t part) const {
    const T value = is_fixed(e, q) || part >= kind_.parts ? 0 : random_at<T>((e % period_ * cols_ + q) * 2 + part);
    const bool is_coordinate = tested_.plain.around != nullptr && part == 0;
    return is_coordinate ? static_cast<T>(tested_.plain.around(e % period_, q)) + value / 16 : value;
  }

  [[nodiscard]] T datum(std::size_t e, std::size_t q) const {
    return 1 + random_at<T>(~(e % period_ * tested_.data_size + q) / 2) / 2;
  }

  static T factor_at(std::size_t k) { return static_cast<T>(k % 53 + 11) / 64; }
  static T old_value(std::size_t k) { return static_cast<T>(k % 7 + 1) / 64; }

  /// Two nodes share each entry, and some are fixed.
  static long long entry_of(std::size_t node, std::size_t nodes) {
    return node % 7 == 3 ? -1 : static_cast<long long>((nodes - 1 - node) % ((nodes + 1) / 2));
  }

  /// value(e, q, part) for each scalar of the first `distinct` stored elements; the others repeat them.
  void fill(std::span<T> all, std::size_t size, std::size_t parts, auto value) const {
    const std::size_t distinct = period_ * size * kind_.lanes * parts;
    for (std::size_t k = 0; k < all.size(); ++k) {
      const std::size_t node = k / parts / kind_.lanes;
      all[k] = k >= distinct ? all[k - distinct]
                             : value(node / size * kind_.lanes + k / parts % kind_.lanes, node % size, k % parts);
    }
  }

  /// Whether scalar `within` of an entry holds what these nodes give it: their sum, or what one of them gives.
  [[nodiscard]] bool is_right(T found, T old, std::size_t within, std::span<const std::size_t> nodes,
                              const trial& one) const {
    const std::size_t lane = kind_.parts == 1 ? within : 0;
    bool right = nodes.empty() && found == old;
    T sum = old;
    for (const std::size_t node : nodes) {
      const std::size_t stored = node / rows_;
      const std::size_t e = stored * kind_.lanes + lane;
      const std::size_t scaled = how_.scaled == scaling::each_element ? stored * kind_.scale_lanes : 0;
      const T factor = how_.scaled == scaling::none ? 1 : factor_at(scaled + lane % kind_.scale_lanes);
      const T term = truth_[(e % period_ * rows_ + node % rows_) * 2 + within - lane] * factor;
      if (e == one.poisoned) {
        return true;
      }
      sum += term;
      right = right || (!how_.adds && magnitude(found - term) <= tolerance_ * factor);
    }
    const T bound = tolerance_ + lobatto::detail::epsilon<T> * old;
    return !is_nan(found) && (right || (how_.adds && magnitude(found - sum) <= bound));
  }

  [[nodiscard]] bool is_right(std::span<const T> out, const trial& one) const {
    const std::size_t nodes = one.count * rows_;
    const std::size_t entries = out.size() / scalars_;
    bool right = true;
    for (std::size_t entry = 0; entry < entries; ++entry) {
      std::size_t sources[2] = {entry};
      std::size_t count = how_.scatters ? 0 : 1;
      for (std::size_t k = entry; how_.scatters && k < nodes; k += entries) {
        sources[count] = nodes - 1 - k;
        count += entry_of(nodes - 1 - k, nodes) >= 0 ? 1U : 0U;
      }
      for (std::size_t within = 0, k = entry * scalars_; within < scalars_; ++within, ++k) {
        right = right && is_right(out[k], old_value(k), within, {sources, count}, one);
      }
    }
    return right;
  }

  /// An index past the end must be refused. Whatever that wrote would show in the result.
  template <class Index>
  [[nodiscard]] bool refuses(const arrays<T>& given, std::span<Index> indices, std::size_t place, Index past) const {
    if (indices.empty()) {
      return true;
    }
    const Index own = indices[place];
    indices[place] = past;
    bool refused = way_.run(given) == lobatto::status::index_out_of_range;
    indices[place] = own;
    for (std::size_t k = 0; k < given.out.size(); ++k) {
      refused = refused && given.out[k] == old_value(k);
    }
    return refused;
  }

  [[nodiscard]] bool passes(const trial& one) const {
    const auto offset = [&](std::size_t step) { return one.offset == at_end ? at_end : one.offset * step; };
    const std::size_t shared = period_ * cols_; // a gather reads just the elements that differ, from the last back
    const std::size_t entries = how_.scatters ? (one.count * rows_ + 1) / 2 : one.count * rows_;
    const guarded<T> in(use::input, (how_.gathers ? shared : one.count * cols_) * scalars_, offset(scalars_), unread);
    const guarded<T> out(one.in_place ? use::input : use::output, entries * scalars_, offset(scalars_), untouched);
    const guarded<T> data(use::data, one.count * tested_.data_size * kind_.lanes, offset(kind_.lanes), unread);
    const std::size_t factors = how_.scaled == scaling::each_element ? one.count : 1;
    const guarded<T> scale(use::scale, factors * kind_.scale_lanes, offset(kind_.scale_lanes), unread);
    const guarded<int> from(use::in_indices, how_.gathers ? one.count * cols_ : 0, one.offset, 1 << 30);
    const guarded<long long> to(use::out_indices, how_.scatters ? one.count * rows_ : 0, one.offset, 1 << 30);

    for (std::size_t k = 0; k < out.size(); ++k) {
      out[k] = old_value(k);
    }
    fill(in, cols_, kind_.parts, [&](std::size_t e, std::size_t q, std::size_t part) {
      const std::size_t backwards = (period_ - 1 - e / kind_.lanes) * kind_.lanes + e % kind_.lanes;
      return !how_.gathers ? input(e, q, part) : (is_fixed(backwards, q) ? unread : input(backwards, q, part));
    });
    fill(data, tested_.data_size, 1, [&](std::size_t e, std::size_t q, std::size_t /*part*/) { return datum(e, q); });
    for (std::size_t k = 0; k < scale.size(); ++k) {
      scale[k] = factor_at(k);
    }
    for (std::size_t k = 0; k < from.size(); ++k) {
      const std::size_t stored = k / cols_ % period_;
      from[k] = is_fixed(stored, k % cols_) ? -2 : static_cast<int>((period_ - 1 - stored) * cols_ + k % cols_);
    }
    for (std::size_t k = 0; k < to.size(); ++k) {
      to[k] = entry_of(k, to.size());
    }
    if (one.poisoned != at_end) {
      const std::size_t node = one.poisoned / kind_.lanes * cols_ + (one.by_infinity ? cols_ - 1 : 0);
      in[node * scalars_ + one.poisoned % kind_.lanes] = one.by_infinity ? lobatto::detail::infinity<T> : unread;
    }

    const arrays<T> given{tested_.op, one.count, in, out, data, scale, from, to};
    return refuses<int>(given, from, from.size() - 1, static_cast<int>(shared)) &&
           refuses<long long>(given, to, 0, 1LL << 32U) && way_.run(given) == lobatto::status::ok && out.is_intact() &&
           is_right(out, one);
  }

  void attempt(trial one) const {
    const std::size_t longest = (one.count > period_ || !how_.gathers ? one.count : period_) * scalars_;
    one.in_place = one.in_place && how_.may_alias && rows_ == cols_;
    one.poisoned = keeps_nan && !how_.gathers && tested_.plain.around == nullptr ? one.poisoned : at_end;
    const bool fits = guarded<T>::fits(use::input, longest * cols_) && guarded<T>::fits(use::output, longest * rows_) &&
                      guarded<T>::fits(use::data, longest * tested_.data_size) &&
                      guarded<T>::fits(use::scale, longest) &&
                      (!how_.gathers || guarded<int>::fits(use::in_indices, one.count * cols_)) &&
                      (!how_.scatters || guarded<long long>::fits(use::out_indices, one.count * rows_));
    if (fits || one.count == 1) {
      record(fits && passes(one), tested_.name, how_.name, one.count);
    }
  }

public:
  contest(const subject& tested, const way<T>& how) : tested_(tested), way_(how) {
    T largest = 0;
    for (std::size_t e = 0; e < period_; ++e) {
      const field u(cols_);
      const field data(tested.data_size);
      const field result(rows_);
      for (std::size_t q = 0; q < cols_; ++q) {
        u[q] = {input(e, q, 0), input(e, q, 1), kind_.square};
      }
      for (std::size_t q = 0; q < data.size(); ++q) {
        data[q].a = datum(e, q);
      }
      tested.plain.add(u, data, result.data());
      for (std::size_t k = 0; k < 2 * rows_; ++k) {
        const T value = truth_[2 * e * rows_ + k] = static_cast<T>(k % 2 == 0 ? result[k / 2].a : result[k / 2].b);
        largest = magnitude(value) > largest ? magnitude(value) : largest;
      }
    }
    record(largest > 0, tested.name, "the model gives only zeros", 0);
    const std::size_t stages = tested.plain.stages < 8 ? tested.plain.stages : 8;
    tolerance_ = static_cast<T>(stages == 0 ? 1 : 8 * stages) * lobatto::detail::epsilon<T> * largest;
  }

  void run() const {
    const std::size_t width = kind_.lanes == 1 ? tested_.width : 1;
    const std::size_t size = (rows_ > cols_ ? rows_ : cols_) * scalars_;
    const std::size_t long_batch = 32 * tested_.width + 3; // it steps to an aligned element first
    for (const trial& one : {trial{0, at_end}, trial{1}, trial{1, at_end, true}, trial{width - 1, at_end},
                             trial{width, 1}, trial{2 * width + 1, at_end}, trial{2 * width + 1, 0, true, 1}}) {
      attempt(one);
    }
    if (size <= 1000) {
      attempt({long_batch, 1});
    }
    if (tested_.tried.bytes != 0) {
      attempt({tested_.tried.bytes / sizeof(T) / rows_ / scalars_ | 1U, 1});
    }
    if (!tested_.tried.is_thorough) {
      return;
    }
    const std::size_t most = kind_.lanes > 1 || size > 1000 ? 3 : 35;
    for (std::size_t count = 0; count <= most; ++count) {
      attempt({count});
      attempt({count, at_end});
      attempt({count, count % 2 == 0 ? at_end : 0, true});
    }
    attempt({17, at_end, true});
    for (std::size_t offset = 1; offset * scalars_ * sizeof(T) < 64; ++offset) {
      attempt({most, offset, offset % 2 == 0});
      attempt({size <= 200 ? long_batch : 0, offset});
    }
    for (std::size_t e = 0; e < most * kind_.lanes; ++e) {
      attempt({most, 0, false, e});
      attempt({most, 0, true, e, true});
    }
  }
};

} // namespace

template <class T>
void check(const subject& tested, std::initializer_list<way<T>> ways) {
  for (const way<T>& one : ways) {
    contest<T>(tested, one).run();
  }
}

template void check(const subject&, std::initializer_list<way<float>>);
template void check(const subject&, std::initializer_list<way<double>>);
template void check(const subject&, std::initializer_list<way<long double>>);

} // namespace harness
