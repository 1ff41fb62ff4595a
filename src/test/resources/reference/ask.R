# Writes ask.json: what lm, splines, step, car and glmnet give on plots.csv and examples/housing.csv.
suppressMessages({library(splines); library(car); library(sandwich); library(glmnet); library(jsonlite)})
d <- read.csv("plots.csv")
housing <- read.csv("../../../../examples/housing.csv")
# FormulaVocabularyTest derives this column, and writes it as text.
d$wet <- d$rain > 600

formulas <- c(
  "yield ~ ns(sun, 4) * seed + ns(ph, df = 2)",
  "yield ~ ns(rain, knots = c(400, 400, 700), Boundary.knots = c(250, 850)) + ns(area, 1)",
  "yield ~ cut(rain, c(-Inf, 300, 1000)) + cut(sun, c(3, 5, 6.24, 10), right = FALSE, labels = c('low', 'mid', 'high'))",
  "yield ~ scale(rain) + scale(ph, scale = FALSE):soil + I(sun - median(sun)) + I((rain - min(rain)) / sd(log(rain)) * sun)",
  "yield ~ rain + offset(2 * sun) + offset(ph)",
  "yield ~ relevel(as.factor(year), ref = '10') + C(factor(soil)) + I(farm %% 4) + I(-farm %/% 5)",
  "yield ~ I(sun > 6 & !wet | soil == 'sand') + I(sun * wet) + I(rain * (seed != 'late')) + I(wet == TRUE & area)",
  "yield ~ ifelse(ph > 6, sun, 0) + I(soil %in% c('clay', 'loam')) + I(year %in% 10:11) + pmax(sun, 6)",
  "yield ~ I(ph %in% c(8, 5)) + is.na(ph) + as.numeric(wet) + I(sun - mean(wet, na.rm = TRUE))",
  "wet ~ sun + soil",
  "I(yield > 45) ~ rain")

fitted_of <- function(formula) unname(fitted(lm(as.formula(formula), d, na.action = na.exclude)))

terms_of <- function(table) {
  table <- table[rownames(table) != "Residuals", ]
  lapply(seq_len(nrow(table)), function(i) list(term = rownames(table)[i], df = table$Df[i], f = table$F[i], p = table$`Pr(>F)`[i]))
}
second <- function(table) list(f = table$F[2], df = table$Df[2], p = table$`Pr(>F)`[2])
crossed <- lm(yield ~ poly(sun, 2) * seed + soil * rain + soil:seed, d)
main <- lm(yield ~ rain + sun * seed + soil, d)
gappy <- d[!(d$soil == "sand" & d$seed == "late"), ]
stepped <- function(fit, ...) {
  chosen <- step(fit, direction = "both", trace = 0, ...)
  list(estimates = unname(coef(chosen)), steps = chosen$anova$Step[-1], gains = diff(chosen$anova$AIC))
}
complete <- na.omit(d)
chosen_within_folds <- unlist(lapply(1:4, function(k) {
  seen <- d[d$fold != k, ]
  fit <- step(do.call(lm, list(yield ~ (rain + sun + soil + seed)^2 + farm + year, seen)), direction = "both", trace = 0)
  d$yield[d$fold == k] - predict(fit, d[d$fold == k, ])
}))
weighted <- d[d$area > 0, ]
path <- cv.glmnet(as.matrix(weighted[c("rain", "sun", "year", "farm")]), weighted$yield, weights = weighted$area,
                  lambda = c(3, 2, 1, 0.5, 0.1, 0.01), foldid = weighted$fold, thresh = 1e-20)

write_json(list(
  fitted = lapply(formulas, function(formula) list(formula = formula, values = fitted_of(formula))),
  spline = unname(coef(lm(yield ~ ns(sun, 5), d))),
  spline_outside = unname(predict(lm(yield ~ ns(sun, 5), d), data.frame(sun = c(-3, 30)))),
  terms = terms_of(Anova(crossed)),
  terms_hc3 = terms_of(Anova(crossed, white.adjust = "hc3")),
  terms_of_empty_cell = terms_of(suppressMessages(Anova(lm(yield ~ soil * seed + rain + I(rain / 2 + sun) + sun, gappy)))),
  terms_of_main = terms_of(Anova(main)),
  hypotheses = second(linearHypothesis(main, c("sun + sun:seedlate = 1", "soilloam = 2 * soilsand"))),
  hypothesis = c(second(linearHypothesis(main, "100 * rain - sun = 1", vcov. = vcovHC(main, "HC1"))),
                 setNames(deltaMethod(main, "100 * rain - sun", vcov. = vcovHC(main, "HC1"))[1:2], c("estimate", "std_error"))),
  nested = second(anova(lm(yield ~ scale(rain) + sun, d), lm(yield ~ ns(sun, 3) + rain * soil, d))),
  nested_in_effects = second(anova(lm(yield ~ rain, d), lm(yield ~ rain + factor(farm), d))),
  step_aic = stepped(lm(yield ~ (rain + sun + soil + seed)^2 + ph + farm + I(rain + sun), complete)),
  step_bic = stepped(lm(medv ~ (rm + lstat + nox + dis + crim + age + tax + indus)^2, housing), k = log(nrow(housing))),
  step_cv = sqrt(mean(chosen_within_folds^2)),
  one_se = list(lambda = path$lambda.1se, mse = path$cvm, se = path$cvsd),
  original = unname(exp(predict(lm(log(yield + 1) ~ rain + soil, d), d[1, ], interval = "prediction")) - 1)[1, ],
  original_rmse = sqrt(mean((d$yield - fitted(lm(sqrt(yield) ~ rain, d))^2)^2)),
  weighted_interval = unname(predict(lm(yield ~ rain, d, weights = area, subset = area > 0), d[1, ], interval = "prediction", weights = 1.5))[1, ]),
  "ask.json", digits = I(15), auto_unbox = TRUE, na = "null")
