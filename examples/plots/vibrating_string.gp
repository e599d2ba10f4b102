eval canvas(1000, 600)
set multiplot layout 2,3
set logscale xy
set format y '10^{%T}'
set key bottom left reverse Left
of(degree, mass, order, value) = $1 == degree && strcol(2) eq mass && $6 == order ? value : NaN
do for [degree in '2 3'] {
  set title 'degree '.degree.', the mesh alone'
  set format x '%g'
  set xtics (4, 8, 16, 32)
  set xrange [3:64]
  set xlabel 'nodes per wavelength'
  set ylabel '|frequency error|'
  plot for [mass in 'lumped exact blended'] csv using (of(degree, mass, 2, $4)):(abs($5)) title mass
  set format x '10^{%T}'
  set xtics autofreq
  set xrange [*:*]
  set xlabel 'run time (s)'
  set ylabel 'error after 100 periods'
  do for [order in '4 8'] {
    set title 'degree '.degree.', order '.order.' in time'
    plot for [mass in 'lumped exact blended'] csv using (of(degree, mass, order, $8)):9 title mass
  }
}
unset multiplot
