# The contest's table, from lines of: kernel, degree, entry, cost, and perhaps stack and flash. The plain loops count in
# their better form.

/^error/ { print; failed = 1 }

$2 ~ /^[0-9]+$/ {
  key = $1 " " $2
  side = $3 ~ /^plain/ ? "plain" : $3
  if (side == "lobatto") order[++cases] = key
  if (!((key, side) in cost) || $4 < cost[key, side]) {
    cost[key, side] = $4
    room[key, side] = NF > 4 ? sprintf(" %6d %6d", $6, $5) : ""
  }
}

END {
  if (failed || cases == 0) exit 1
  columns = room[order[1], "lobatto"] == "" ? "" : "  flash  stack"
  printf "%-10s %6s | %8s%s | %8s%s | %5s | %s\n", "kernel", "degree", "lobatto", columns, "plain", columns, "ratio", "Eigen"
  for (k = 1; k <= cases; ++k) {
    key = order[k]
    split(key, name)
    ratio = cost[key, "plain"] / cost[key, "lobatto"]
    printf "%-10s %6d | %8s%s | %8s%s | %5.2f | %s\n", name[1], name[2], cost[key, "lobatto"], room[key, "lobatto"],
           cost[key, "plain"], room[key, "plain"], ratio, cost[key, "eigen"]
    if (name[1] != "single") {
      sum += log(ratio)
      worst = ++counted == 1 || ratio < worst ? ratio : worst
    }
  }
  printf "All results agree. Plain loops over lobatto, without `single`: mean %.2f, worst %.2f\n", exp(sum / counted), worst
}
