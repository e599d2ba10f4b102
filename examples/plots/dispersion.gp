eval canvas(1000, 600)
set multiplot layout 2,3
set logscale xy
set format y '10^{%T}'
set xtics (3, 4, 6, 8, 12, 16, 24, 32)
set xrange [3:32]
set yrange [1e-13:1]
set xlabel 'nodes per wavelength'
set key bottom left reverse Left
do for [quantity = 4:5] {
  set ylabel quantity == 4 ? '|phase error|' : '|dissipation|'
  do for [degree in '1 3 7'] {
    set title 'degree '.degree
    plot for [scheme in 'lumped exact gauss'] csv \
      using 3:($1 == degree && strcol(2) eq scheme ? abs(column(quantity)) : NaN) title scheme
  }
}
unset multiplot
