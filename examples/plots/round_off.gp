eval canvas(700, 420)
set logscale x 2
set logscale y
set xlabel 'degree'
set ylabel 'error / (ε ||M^{-1}|| ||u||)'
set key top left reverse Left
plot csv using 1:4 title 'dense, V V^T' linetype 4, \
     csv using 1:3 title 'dense, M inverted by LU' linetype 1, \
     csv using 1:2 title 'rank one' linetype 2
