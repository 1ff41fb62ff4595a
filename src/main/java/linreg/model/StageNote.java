package linreg.model;

/** A stage of a pipeline: its Spark class, and what it is there for. */
public record StageNote(String type, String purpose) {}
