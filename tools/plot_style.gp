# What the plots share. A plot names its size, reads the file `csv`, and writes its picture to standard output.
csv = system('printf %s "$CSV"')
canvas(width, height) = sprintf("set terminal pngcairo size %d,%d font 'sans,10'", width, height)
set datafile separator ','
set datafile missing NaN
set datafile columnheaders
set grid linecolor '#d8d8d8' linetype 1
set border 3
set tics nomirror
set linetype 1 linecolor '#d55e00' linewidth 2 pointtype 5 pointsize 0.8
set linetype 2 linecolor '#0072b2' linewidth 2 pointtype 7 pointsize 0.8
set linetype 3 linecolor '#009e73' linewidth 1 pointtype 6 pointsize 1.5
set linetype 4 linecolor '#cc79a7' linewidth 2 pointtype 9 pointsize 0.9
set linetype 5 linecolor '#606060' linewidth 1 pointtype 1 pointsize 0.6
set style data linespoints
