package linreg.design;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the options of {@code train} say about the label and the terms, as they were typed.
 *
 * @param penalised whether the size of the coefficients counts, so that no column may be replaced
 *     by an equivalent one
 */
public record TermRequest(
    @Nullable String label,
    @Nullable Formula formula,
    List<String> features,
    List<String> exclude,
    boolean intercept,
    List<String> baselines,
    List<String> fills,
    List<String> derivations,
    @Nullable String weight,
    @Nullable String folds,
    @Nullable String cluster,
    boolean penalised) {}
