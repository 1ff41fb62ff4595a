#!/bin/sh
# Absorbed effects: the effect of price on sales, with every customer and week held fixed.
set -eu

# Made-up purchases. Customers who buy much also pay high prices, which misleads a pooled fit.
linreg generate --rows 200000 --coefficients 0,0,0 -o random.csv
linreg clean random.csv -o purchases.csv \
  --derive 'customer=floor(abs(x1) * 1000000) % 20000' \
  --derive 'week=floor(abs(x2) * 1000000) % 52' \
  --derive 'price=round(10 + customer % 7 + x3, 2)' \
  --derive 'sales=round(50 - 2 * price + 3 * (customer % 7) + week / 10 + y, 2)' \
  --select customer,week,price,sales

linreg train purchases.csv --formula 'sales ~ price'
linreg train purchases.csv --formula 'sales ~ price | customer + week' --cluster customer --model sales.model
linreg inspect-model sales.model --effects effects.csv
