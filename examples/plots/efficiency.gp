eval canvas(1000, 600)
set multiplot layout 2,3
set logscale xy
set format xy '10^{%T}'
set xlabel 'run time (s)'
set ylabel 'L2 error'
set key bottom left reverse Left
do for [problem in 'linear burgers'] {
  do for [degree in '2 3 5'] {
    set title (problem eq 'linear' ? 'advection' : 'Burgers').', degree '.degree
    plot for [scheme in 'lumped exact gauss'] csv \
      using (strcol(1) eq problem && $2 == degree && strcol(3) eq scheme ? $6 : NaN):7 title scheme
  }
}
unset multiplot
