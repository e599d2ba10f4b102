eval canvas(1100, 680)
set multiplot layout 2,2
set logscale y 2
set format y '%g'
set ytics (0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10)
set xlabel 'degree'
set ylabel 'ns per value'
set key outside right top reverse Left samplen 2
set rmargin 17
array jobs = ['inverse_mass/1d', 'inverse_mass/3d', 'inverse_mass/3d_lanes', 'derivative/3d_z']
array titles = ['Inverse mass in 1-D', 'Inverse mass in 3-D', 'Inverse mass in 3-D, one element in each lane', \
                'Derivative along z in 3-D']
array entries = ['libxsmm lobatto lumped memcpy eigen', 'libxsmm lobatto lumped memcpy eigen', \
                 'even_odd lobatto lumped memcpy', 'libxsmm lobatto']
label(entry) = entry eq 'libxsmm' ? 'LIBXSMM' : entry eq 'eigen' ? 'Eigen' : entry eq 'even_odd' ? 'even-odd' : entry
of(job, entry) = strcol(1) eq job && strcol(3) eq entry ? column(2) : NaN
do for [panel = 1:4] {
  set title titles[panel]
  plot for [k = 1:words(entries[panel])] csv using (of(jobs[panel], word(entries[panel], k))):4 \
    linetype word('1 2 3 5 4', k) + 0 pointsize 0.6 title label(word(entries[panel], k))
}
unset multiplot
