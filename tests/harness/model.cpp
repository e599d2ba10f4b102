#include "model.hpp"

#include "platform.hpp"

namespace harness {
namespace {

// What is kept grows from the start of the room, and the stack from its end.
std::size_t kept_bytes = 0;
std::size_t stack_bytes = 0;

std::span<std::byte> room_after_growing(std::size_t& used, std::size_t bytes) {
  used += bytes;
  if (kept_bytes + stack_bytes > room(use::models).size()) {
    record(false, "the harness", "has too little room for its models", 0);
    __builtin_trap();
  }
  return room(use::models);
}

std::span<const model> kept(std::span<const model> parts) {
  auto* const copies = static_cast<model*>(take(parts.size_bytes()));
  for (std::size_t k = 0; k < parts.size(); ++k) {
    copies[k] = parts[k];
  }
  return {copies, parts.size()};
}

/// Fills `some` with the values from `first` on that are `step` apart.
void pick(std::span<number> some, values all, std::size_t first, std::size_t step) {
  for (std::size_t k = 0; k < some.size(); ++k) {
    some[k] = all[first + k * step];
  }
}

/// out[k * step] += factor a(u)[k]
void add_spread(const model& a, values u, values data, long double factor, number* out, std::size_t step) {
  const field result(a.rows);
  a.add(u, data, result.data());
  for (std::size_t k = 0; k < a.rows; ++k) {
    out[k * step] += result[k] * factor;
  }
}

/// `outer` after `inner`.
model in_turn(const model& outer, const model& inner) {
  return make_model(outer.rows, inner.cols, outer.stages + inner.stages, [=](values u, values data, number* out) {
    const field between(inner.rows);
    inner.add(u, data, between.data());
    outer.add(between, data, out);
  });
}

} // namespace

void* take(std::size_t bytes) {
  const std::size_t start = kept_bytes;
  return &room_after_growing(kept_bytes, (bytes + 15) / 16 * 16)[start];
}

field::field(std::size_t size) {
  std::byte* const start = room_after_growing(stack_bytes, size * sizeof(number)).last(stack_bytes).data();
  static_cast<std::span<number>&>(*this) = {reinterpret_cast<number*>(start), size};
  for (number& value : *this) {
    value = {};
  }
}

field::~field() {
  stack_bytes -= size_bytes();
}

model identity_model(std::size_t size) {
  return make_model(size, size, 0, [](values u, values /*data*/, number* out) {
    for (const number& value : u) {
      *out++ += value;
    }
  });
}

model transposed_model(const model& a) {
  return make_model(a.cols, a.rows, a.stages, [=](values u, values data, number* out) {
    for (std::size_t j = 0; j < a.cols; ++j) {
      const field unit(a.cols);
      const field column(a.rows);
      unit[j].a = 1;
      a.add(unit, data, column.data());
      for (std::size_t i = 0; i < a.rows; ++i) {
        out[j] += u[i] * column[i].a;
      }
    }
  });
}

model lines_model(const model& a, std::size_t inner, std::size_t blocks) {
  const std::size_t lines = inner * blocks;
  return make_model(lines * a.rows, lines * a.cols, a.stages, [=](values u, values data, number* out) {
    const field own(a.cols);
    for (std::size_t line = 0; line < lines; ++line) {
      pick(own, u, line / inner * inner * a.cols + line % inner, inner);
      add_spread(a, own, data, 1, out + line / inner * inner * a.rows + line % inner, inner);
    }
  });
}

model tensor_model(model_list directions) {
  model all = identity_model(1);
  for (const model& a : directions) {
    all = in_turn(lines_model(a, all.rows, 1), lines_model(all, 1, a.cols));
  }
  return all;
}

model composed_model(model_list stages) {
  model all = *stages.begin();
  for (const model& a : std::span(stages).subspan(1)) {
    all = in_turn(all, a);
  }
  return all;
}

model joined_model(sharing shared, std::span<const model> parts) {
  model all = make_model(0, 0, 0, [shared, own = kept(parts)](values u, values data, number* out) {
    for (const model& a : own) {
      a.add(u.first(a.cols), data, out);
      u = u.subspan(shared == sharing::input ? 0 : a.cols);
      out += shared == sharing::output ? 0 : a.rows;
    }
  });
  for (const model& a : parts) {
    all.rows = a.rows + (shared == sharing::output ? 0 : all.rows);
    all.cols = a.cols + (shared == sharing::input ? 0 : all.cols);
    all.stages = a.stages > all.stages ? a.stages : all.stages;
  }
  return all;
}

model node_model(std::size_t nodes, const model& f, std::size_t constants) {
  return make_model(f.rows * nodes, f.cols * nodes, f.stages, [=](values u, values data, number* out) {
    const std::size_t fields = (data.size() - constants) / nodes;
    const field own(f.cols);
    const field own_data(fields + constants);
    pick(own_data.last(constants), data, data.size() - constants, 1);
    for (std::size_t q = 0; q < nodes; ++q) {
      pick(own, u, q, nodes);
      pick(own_data.first(fields), data, q, nodes);
      add_spread(f, own, own_data, 1, out + q, nodes);
    }
  });
}

model split_model(const model& derivative, std::size_t dim, const model& prepare, const model& flux) {
  const std::size_t n = derivative.rows;
  const std::size_t nodes = n * (dim > 1 ? n : 1) * (dim > 2 ? n : 1);
  const std::size_t parts = prepare.rows;
  const auto sum_pairs = [=](values states, values metric, number* out) {
    const field both(2 * parts);
    const field normal(dim);
    for (std::size_t axis = 0, step = 1; axis < dim; ++axis, step *= n) {
      for (std::size_t j = 0; j < n; ++j) {
        const field unit(n);
        const field column(n);
        unit[j].a = 1;
        derivative.add(unit, {}, column.data());
        for (std::size_t q = 0; q < nodes; ++q) {
          const std::size_t i = q / step % n;
          const std::size_t other = q + j * step - i * step;
          pick(both.first(parts), states, q, nodes);
          pick(both.last(parts), states, other, nodes);
          for (std::size_t d = 0; d < dim; ++d) {
            normal[d] = (metric[(axis * dim + d) * nodes + q] + metric[(axis * dim + d) * nodes + other]) * 0.5L;
          }
          add_spread(flux, both, normal, i == j ? 0 : 2 * column[i].a, out + q, nodes);
        }
      }
    }
  };
  return in_turn(make_model(flux.rows * nodes, parts * nodes, 1 + flux.stages, sum_pairs), node_model(nodes, prepare));
}

} // namespace harness
