#!/bin/sh
# Two-stage least squares: the effect of schooling on wages, when ability raises both.
set -eu

# Made-up people. A year of schooling is worth 2, and x1 is the ability that nobody records.
linreg generate --rows 5000 --coefficients 0,0,0 -o random.csv
linreg clean random.csv -o people.csv \
  --derive 'distance=round(20 + 5 * x2, 1)' \
  --derive 'schooling=round(16 - 0.2 * distance + x1 + x3)' \
  --derive 'wage=round(5 + 2 * schooling + 3 * x1 + y, 2)' \
  --select distance,schooling,wage

linreg train people.csv --formula 'wage ~ schooling'
linreg train people.csv --formula 'wage ~ 1 | schooling ~ distance'
