#!/bin/sh
# One fit for each group: what a room is worth at each level of access to highways.
set -eu
data=$(dirname "$0")/housing.csv

linreg train "$data" --formula 'medv ~ rm' --by rad --estimates slopes.csv --model by-rad.model
linreg evaluate "$data" --model by-rad.model --by chas
