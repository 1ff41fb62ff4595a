# Makes plots.csv and fits.json, which ReferenceFitsTest holds linreg to.
# Run it in this directory: Rscript reference.R
# It needs the packages glmnet, sandwich, lmtest and jsonlite.
suppressMessages({ library(glmnet); library(sandwich); library(lmtest) })

# Made-up field plots, with unequal spread, gaps, and some weights of 0.
set.seed(7)
n <- 120
plots <- data.frame(
  rain = round(runif(n, 200, 900)), sun = round(rnorm(n, 6, 1.5), 2), ph = round(runif(n, 5, 8), 1),
  soil = sample(c("clay", "loam", "sand"), n, TRUE), seed = sample(c("early", "late"), n, TRUE),
  year = sample(c(9, 10, 11), n, TRUE), area = sample(0:4, n, TRUE) / 2, farm = sample(1:24, n, TRUE),
  fold = rep_len(1:4, n))
plots$yield <- round(with(plots, 20 + rain / 50 + 2 * sun * (1 + (seed == "late") / 2) - (ph - 6.5)^2 +
                            3 * (soil == "loam") + rnorm(n, 0, rain / 200)), 2)
plots$ph[c(5, 40, 77)] <- NA
write.csv(plots, "plots.csv", row.names = FALSE, quote = FALSE)

linreg_name <- function(name) {
  name <- gsub("factor\\(year\\)", "year=", gsub("(soil|seed)([a-z])", "\\1=\\2", name))
  name <- gsub("poly\\((\\w+), \\d, raw = TRUE\\)(\\d)", "\\1^\\2", name)
  gsub("\\^1", "", gsub("I\\(([^)]*)\\)", "\\1", name))
}

least_squares <- function(formula, options = c(), weighted = FALSE, vcov = stats::vcov, data = plots, level = 0.95, df = NULL) {
  in_r <- as.formula(gsub("poly\\((\\w+), (\\d)\\)", "poly(\\1, \\2, raw = TRUE)", formula))
  # sandwich counts rows of weight 0, which lm and linreg do not.
  if (weighted) data <- data[data$area > 0, ]
  fit <- if (weighted) lm(in_r, data, weights = area) else lm(in_r, data)
  errors <- sqrt(diag(vcov(fit)))[names(coef(fit))]
  overall <- summary(fit)
  if (is.null(df)) df <- fit$df.residual
  half_width <- qt((1 + level) / 2, df) * errors
  slopes <- !is.na(coef(fit)) & names(coef(fit)) != "(Intercept)"
  b <- coef(fit)[slopes]
  wald <- tryCatch(drop(b %*% solve(vcov(fit)[names(b), names(b)], b)) / length(b), error = function(e) NA)
  list(arguments = c("--formula", formula, if (weighted) c("--weight", "area"), options),
       terms = I(linreg_name(names(coef(fit)))), estimate = I(unname(coef(fit))), std_error = I(unname(errors)),
       p = I(unname(2 * pt(-abs(coef(fit) / errors), df))),
       ci_low = I(unname(coef(fit) - half_width)), ci_high = I(unname(coef(fit) + half_width)),
       fit = list(r2 = overall$r.squared, adj_r2 = overall$adj.r.squared, sigma = overall$sigma, f = wald,
                  f_p = pf(wald, length(b), df, lower.tail = FALSE), df_residual = fit$df.residual, aic = AIC(fit), bic = BIC(fit)))
}

x <- as.matrix(plots[c("rain", "sun", "year")])
penalised <- function(alpha, lambda, weighted = FALSE) {
  fit <- glmnet(x, plots$yield, weights = if (weighted) plots$area, alpha = alpha, lambda = lambda, thresh = 1e-24)
  list(arguments = c("--formula", "yield ~ rain + sun + year", "--elastic-net", alpha, "--reg-param", lambda,
                     if (weighted) c("--weight", "area")),
       terms = rownames(coef(fit)), estimate = as.vector(coef(fit)))
}

formulas <- c(
  "yield ~ rain + sun + ph + soil", "yield ~ 1", "yield ~ . - farm - fold - area", "yield ~ soil * seed",
  "yield ~ soil:seed", "yield ~ soil:seed - 1", "yield ~ 0 + soil + seed + rain", "yield ~ rain:soil",
  "yield ~ rain + rain:soil", "yield ~ soil + rain:soil", "yield ~ seed:rain + soil - 1", "yield ~ soil/sun",
  "yield ~ (rain + sun + seed)^2 - rain:sun", "yield ~ soil * seed * sun", "yield ~ rain:sun:seed + seed",
  "log(yield) ~ log(rain) + sqrt(sun) + exp(ph)", "yield ~ poly(ph, 3) + factor(year)",
  "yield ~ poly(sun, 2) * seed", "yield ~ I(rain/sun) + I(ph^2) + log(area + 1)", "yield ~ rain + I(rain/3) + sun",
  "yield ~ -1 + rain", "yield ~ factor(year):sun + `seed`")
main <- "yield ~ rain + sun * seed + soil"
robust <- function(kind, ...) least_squares(main, c("--se", tolower(kind)), vcov = function(fit) vcovHC(fit, kind), ...)
clustered <- function(weighted) least_squares(main, c("--cluster", "farm"), weighted, function(fit)
  vcovCL(fit, plots$farm[!weighted | plots$area > 0], type = "HC1"), df = length(unique(plots$farm[!weighted | plots$area > 0])) - 1)
fits <- c(
  lapply(formulas, least_squares),
  lapply(c(main, "yield ~ rain + ph - 1", "log(yield) ~ poly(ph, 2) + soil"), least_squares, weighted = TRUE),
  lapply(c("HC0", "HC1", "HC2", "HC3"), robust), lapply(c("HC1", "HC3"), robust, weighted = TRUE),
  lapply(c(FALSE, TRUE), clustered),
  list(least_squares(main, c("--baseline", "soil=sand"), data = transform(plots, soil = relevel(factor(soil), "sand"))),
       least_squares(main, c("--level", "0.9"), level = 0.9),
       least_squares(main, c("--solver", "normal"), weighted = TRUE),
       penalised(0, 0.5), penalised(1, 0.5), penalised(0.3, 2), penalised(0.7, 0.2, weighted = TRUE)))

# Huber's loss with a joint scale (Owen, 2007), minimised by a general optimiser on standardised columns.
huber <- function(epsilon, w = rep(1, n), lambda = 0) {
  z <- cbind(1, scale(x[, c("rain", "sun")]))
  ridge <- lambda * sum(w) * c(0, diag(cov.wt(z[, -1], w, method = "ML")$cov))
  standardised <- function(p) drop(plots$yield - z %*% p[1:3]) / exp(p[4])
  objective <- function(p) {
    r <- abs(standardised(p))
    exp(p[4]) * sum(w * (1 + ifelse(r < epsilon, r^2, 2 * epsilon * r - epsilon^2))) + sum(ridge * p[1:3]^2)
  }
  gradient <- function(p) {
    clipped <- pmax(-epsilon, pmin(epsilon, standardised(p)))
    c(2 * ridge * p[1:3] - 2 * crossprod(z, w * clipped), exp(p[4]) * sum(w * (1 - clipped^2)))
  }
  p <- optim(c(coef(lm.fit(z, plots$yield)), 1), objective, gradient, method = "BFGS", control = list(reltol = 1e-16, maxit = 5000))$par
  slopes <- p[2:3] / apply(x[, c("rain", "sun")], 2, sd)
  list(`(Intercept)` = p[[1]] - sum(slopes * colMeans(x[, c("rain", "sun")])), rain = slopes[[1]], sun = slopes[[2]])
}

out_of_fold <- function(predict_fold) {
  predicted <- numeric(n)
  for (k in 1:4) predicted[plots$fold == k] <- predict_fold(plots$fold == k)
  sqrt(mean((plots$yield - predicted)^2))
}
fit <- lm(as.formula(main), plots)
worst <- order(cooks.distance(fit), decreasing = TRUE)[1:10]
centred <- residuals(fit)
jsonlite::write_json(list(
  made_by = paste(R.version.string, "glmnet", packageVersion("glmnet"), "sandwich", packageVersion("sandwich")),
  fits = fits,
  huber = list(`1.35` = huber(1.35), `1.1` = huber(1.1), `2` = huber(2), ridge = huber(1.35, plots$area + 0.5, 0.01)),
  cv_least_squares = out_of_fold(function(out) predict(lm(as.formula(main), plots[!out, ]), plots[out, ])),
  cv_lasso = sapply(c(2, 0.3, 0.01), function(lambda) out_of_fold(function(out)
    predict(glmnet(x[!out, ], plots$yield[!out], lambda = lambda, thresh = 1e-24), x[out, ]))),
  cv_filled = lapply(list(mean = mean, median = median, mode = function(v) as.numeric(names(which.max(table(v))))), function(statistic)
    out_of_fold(function(out) {
      filled <- transform(plots, ph = replace(ph, is.na(ph), statistic(na.omit(ph[!out]))))
      predict(lm(yield ~ rain + ph + I(ph^2), filled[!out, ]), filled[out, ])
    })),
  largest_lambda = glmnet(x, plots$yield)$lambda[1],
  vif = unname(diag(solve(cor(model.matrix(fit)[, -1])))),
  prediction = unname(predict(fit, plots[1:3, ], interval = "prediction", level = 0.8)),
  confidence = unname(predict(fit, plots[1:3, ], interval = "confidence", level = 0.8)),
  mae = mean(abs(centred)), rmse = sqrt(mean(centred^2)), r2 = summary(fit)$r.squared,
  breusch_pagan = unname(c(bptest(fit)$statistic, bptest(fit)$p.value)), durbin_watson = unname(dwtest(fit)$statistic),
  jarque_bera = n * (mean(centred^3)^2 / mean(centred^2)^3 / 6 + (mean(centred^4) / mean(centred^2)^2 - 3)^2 / 24),
  influential = list(row = worst, cooks_distance = unname(cooks.distance(fit)[worst]), leverage = unname(hatvalues(fit)[worst])),
  ph = with(plots, list(mean = mean(ph, na.rm = TRUE), sd = sd(ph, na.rm = TRUE), q1 = quantile(ph, .25, TRUE, FALSE),
                        median = median(ph, TRUE), q3 = quantile(ph, .75, TRUE, FALSE), distinct = length(unique(na.omit(ph))),
                        correlation = cor(ph, yield, "complete.obs")))
), "fits.json", digits = NA, auto_unbox = TRUE, na = "null", pretty = TRUE)
