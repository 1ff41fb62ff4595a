# Writes panel.csv, which is made up, and panel.json: what lm, fixest 0.14.2, AER and sandwich give for it.
# Each case has linreg's options beside the call that it is held to.
suppressMessages({library(fixest); library(AER); library(jsonlite)})
set.seed(5)
n <- 480
d <- data.frame(worker = rep(sprintf("w%02d", 1:60), each = 8), year = rep(2001:2008, 60))
d$region <- ifelse(d$worker <= "w30", "north", "south")
home <- rep(sample(1:6, 60, TRUE), each = 8)
# Nobody moves between the regions, so workers and firms fall into two parts.
d$firm <- ifelse(runif(n) < 0.3, sample(1:6, n, TRUE), home) + ifelse(d$region == "north", 0, 6)
d$born <- rep(sample(1950:1990, 60, TRUE), each = 8)
d$shift <- sample(c("day", "late", "night"), n, TRUE)
d$hours <- sample(10:40, n, TRUE)
shock <- rnorm(n); talent <- rep(rnorm(60), each = 8)
d$x <- round(rnorm(n) + talent, 3); d$z1 <- round(rnorm(n), 3); d$z2 <- round(rnorm(n), 3)
d$price <- round(d$z1 - d$z2 / 2 + shock + rnorm(n), 3)
d$y <- round(2 * d$x - d$price + (d$shift == "night") + talent + d$firm / 4 + (d$year - 2000) / 5 + shock * (1 + abs(d$x)), 3)
d <- d[sample(n), ]
write.csv(d, "panel.csv", row.names = FALSE, quote = FALSE)

table_of <- function(table) {
  terms <- sub("^shift", "shift=", sub("^fit_", "", rownames(table)))
  setNames(lapply(seq_len(nrow(table)), function(i) list(estimate = table[i, 1], std_error = table[i, 2], p = table[i, 4])), terms)
}
by_fixest <- function(formula, data = d, ...) table_of(coeftable(feols(formula, data, fixef.tol = 1e-11, notes = FALSE, ...)))
slopes <- function(table) table_of(table[grepl("^(x|shift|price)", rownames(table)), , drop = FALSE])
dummies <- lm(y ~ x + shift + worker + factor(firm) + factor(year), d, weights = hours)
two_stage <- ivreg(y ~ x + price | x + z1 + z2, data = d, weights = hours)
serial <- function(m, lag) coeftest(m, NeweyWest(m, lag = lag, prewhite = FALSE, adjust = TRUE))
north <- d[d$region == "north", ]

fits <- list(
  "--formula 'y ~ x + shift | worker + firm + year' --weight hours" = slopes(coef(summary(dummies))),
  "--formula 'y ~ x + shift | worker + firm + year' --weight hours --se hc1" = slopes(coeftest(dummies, vcovHC(dummies, "HC1"))),
  "--label y --features x --absorb firm,worker --cluster worker" = by_fixest(y ~ x | firm + worker, cluster = ~worker),
  "--label y --features x --absorb worker,year --cluster firm" = by_fixest(y ~ x | worker + year, cluster = ~firm),
  "--label y --features x --absorb region^year" = by_fixest(y ~ x | region^year, vcov = "iid"),
  "--formula 'y ~ x + price' --cluster worker,firm --weight hours" = by_fixest(y ~ x + price, cluster = ~ worker + firm, weights = ~hours),
  "--formula 'y ~ x | worker + year' --cluster worker,year" = by_fixest(y ~ x | worker + year, cluster = ~ worker + year),
  "--formula 'y ~ x + shift' --se hac --lag 3 --weight hours" = table_of(serial(lm(y ~ x + shift, d, weights = hours), 3)),
  "--formula 'y ~ x | worker' --se hac --lag 5" = slopes(serial(lm(y ~ x + worker, d), 5)),
  "--formula 'y ~ x | price ~ z1 + z2' --weight hours" = table_of(coef(summary(two_stage))),
  "--formula 'y ~ x | price ~ z1 + z2' --weight hours --se hc1" = by_fixest(y ~ x | price ~ z1 + z2, weights = ~hours, vcov = "hetero"),
  "--formula 'y ~ shift | worker + year | price + x ~ z1 * z2 + hours' --cluster worker" =
    by_fixest(y ~ shift | worker + year | price + x ~ z1 * z2 + hours, cluster = ~worker))

first_groups <- list(
  "--formula 'y ~ x + shift' --weight hours" = table_of(coef(summary(lm(y ~ x + shift, north, weights = hours)))),
  "--formula 'y ~ x' --cluster worker" = by_fixest(y ~ x, north, cluster = ~worker),
  "--formula 'y ~ x' --se hac --lag 2" = table_of(serial(lm(y ~ x, north), 2)),
  "--formula 'y ~ x | price ~ z1'" = table_of(coef(summary(ivreg(y ~ x + price | x + z1, data = north)))),
  "--formula 'y ~ x | worker + firm | price ~ z1' --se hc1" = by_fixest(y ~ x | worker + firm | price ~ z1, north, vcov = "hetero"))

tests <- function(m) { t <- summary(m, diagnostics = TRUE)$diagnostics; list(statistics = unname(t[, 3]), p = unname(t[, 4])) }
write_json(list(
  fits = fits, first_groups = first_groups,
  dummies = list(r2 = summary(dummies)$r.squared, adj_r2 = summary(dummies)$adj.r.squared, sigma = sigma(dummies), aic = AIC(dummies),
                 df_residual = dummies$df.residual,
                 within_r2 = 1 - deviance(dummies) / deviance(update(dummies, . ~ . - x - shift))),
  fitted = unname(fitted(dummies)),
  fitted_by_region = unname(fitted(lm(y ~ region * (x * shift), d))),
  fitted_by_region_with_years = unname(fitted(lm(y ~ region * (x + factor(year)), d))),
  instruments = tests(two_stage),
  instruments_with_effects = tests(ivreg(y ~ x + price + worker | x + z1 + z2 + worker, data = d))),
  "panel.json", digits = I(15), auto_unbox = TRUE, pretty = TRUE)
