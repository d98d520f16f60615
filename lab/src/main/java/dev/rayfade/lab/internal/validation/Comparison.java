package dev.rayfade.lab.internal.validation;

import org.apache.commons.math3.complex.Complex;

/**
 * One of our values beside the standard's.
 *
 * @param name what is compared
 * @param standard the value in TR 25.996; NaN if it has none
 * @param expected what the TR's formulas give in {@code reference_values.py}; it differs from its tables for known
 *     reasons
 * @param ours our value
 * @param tolerance how far ours may lie from the expected value
 */
public record Comparison(String name, Complex standard, Complex expected, Complex ours, double tolerance) {
    public boolean passes() {
        return ours.subtract(expected).abs() <= tolerance;
    }
}
