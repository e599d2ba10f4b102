#include "model.hpp"

#include <utility>

namespace test {

namespace {

field every(const field& all, std::size_t first, std::size_t step, std::size_t count) {
  field some;
  for (std::size_t k = 0; k < count; ++k) {
    some.push_back(all.at(first + k * step));
  }
  return some;
}

/// `a` on each line of u[k + inner * (i + a.cols * block)].
field on_lines(const model& a, const field& u, const field& data, std::size_t inner) {
  field out(u.size() / a.cols * a.rows);
  for (std::size_t line = 0; line < u.size() / a.cols; ++line) {
    const field result = a.apply(every(u, line / inner * inner * a.cols + line % inner, inner, a.cols), data);
    for (std::size_t i = 0; i < a.rows; ++i) {
      out[(line / inner * a.rows + i) * inner + line % inner] = result.at(i);
    }
  }
  return out;
}

} // namespace

model matrix_model(std::size_t rows, std::size_t cols, std::vector<long double> entries) {
  return {rows, cols, [rows, cols, entries = std::move(entries)](const field& u, const field& /*data*/) {
            field out(rows);
            for (std::size_t k = 0; k < entries.size(); ++k) {
              out[k / cols] = out[k / cols] + u.at(k % cols) * entries[k];
            }
            return out;
          }};
}

model transposed_model(const model& a) {
  return {a.cols, a.rows, [a](const field& u, const field& data) {
            field out(a.cols);
            for (std::size_t j = 0; j < a.cols; ++j) {
              field unit(a.cols);
              unit[j].a = 1;
              const field column = a.apply(unit, data);
              for (std::size_t i = 0; i < a.rows; ++i) {
                out[j] = out[j] + u.at(i) * column[i].a;
              }
            }
            return out;
          }};
}

model tensor_model(const std::vector<model>& directions) {
  model all{1, 1, [directions](field u, const field& data) {
              std::size_t inner = 1;
              for (const model& a : directions) {
                u = on_lines(a, u, data, inner);
                inner *= a.rows;
              }
              return u;
            }};
  for (const model& a : directions) {
    all.rows *= a.rows;
    all.cols *= a.cols;
  }
  return all;
}

model stacked_model(const std::vector<model>& parts) {
  model all{0, parts.front().cols, [parts](const field& u, const field& data) {
              field out;
              for (const model& a : parts) {
                const field own = a.apply(u, data);
                out.insert(out.end(), own.begin(), own.end());
              }
              return out;
            }};
  for (const model& a : parts) {
    all.rows += a.rows;
  }
  return all;
}

model diagonal_model(const std::vector<model>& parts) {
  std::vector<model> padded;
  std::size_t cols = 0;
  for (const model& a : parts) {
    padded.push_back({a.rows, 0, [a, cols](const field& u, const field& data) {
                        return a.apply(field(&u[cols], &u[cols] + a.cols), data);
                      }});
    cols += a.cols;
  }
  padded.front().cols = cols;
  return stacked_model(padded);
}

model fields_model(std::size_t fields, const model& a) {
  return {fields * a.rows, fields * a.cols, [a](const field& u, const field& data) { return on_lines(a, u, data, 1); }};
}

model composed_model(const std::vector<model>& stages) {
  return {stages.front().rows, stages.back().cols, [stages](field u, const field& data) {
            for (std::size_t k = stages.size(); k-- != 0;) {
              u = stages[k].apply(u, data);
            }
            return u;
          }};
}

model node_model(std::size_t nodes, std::size_t outputs, std::size_t inputs,
                 std::function<field(const field&, const field&)> f, std::size_t constants) {
  return {outputs * nodes, inputs * nodes, [=, f = std::move(f)](const field& u, const field& data) {
            field out(outputs * nodes);
            for (std::size_t q = 0; q < nodes; ++q) {
              field own = every(data, q, nodes, (data.size() - constants) / nodes);
              own.insert(own.end(), data.end() - static_cast<std::ptrdiff_t>(constants), data.end());
              const field result = f(every(u, q, nodes, inputs), own);
              for (std::size_t c = 0; c < outputs; ++c) {
                out[c * nodes + q] = result.at(c);
              }
            }
            return out;
          }};
}

} // namespace test
