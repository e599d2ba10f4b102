eval canvas(1100, 680)
set multiplot layout 2,2
set logscale y 2
set format y '%g'
set ytics (0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10)
set xlabel 'degree'
set ylabel 'ns per value'
set key outside right top reverse Left samplen 2 width -1
set rmargin 15
set yrange [0.05:*]
of(job, entry) = strcol(1) eq job && strcol(3) eq entry ? column(2) : NaN
do for [job in 'inverse_mass/1d inverse_mass/3d inverse_mass/3d_lanes derivative/3d_z'] {
  set title job noenhanced
  entries = job eq 'derivative/3d_z' ? 'libxsmm lobatto' : job eq 'inverse_mass/3d_lanes' \
    ? 'even_odd lobatto lumped memcpy' : 'libxsmm lobatto lumped memcpy eigen'
  plot for [k = 1:words(entries)] csv using (of(job, word(entries, k))):4 \
    linetype word('1 2 3 5 4', k) + 0 pointsize 0.6 title word(entries, k) noenhanced
}
unset multiplot
