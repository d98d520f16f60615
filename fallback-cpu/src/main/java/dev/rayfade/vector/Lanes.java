package dev.rayfade.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.rayfade.internal.Check;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape, and the layout rules that follow from it. */
final class Lanes {
    /** The property {@code rayfade.vector.bits} picks 128, 256 or 512 in place of the processor's widest. */
    private static final int BITS = Integer.getInteger(
            "rayfade.vector.bits", Math.max(128, Math.min(512, FloatVector.SPECIES_PREFERRED.vectorBitSize())));

    static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, VectorShape.forBitSize(BITS));
    static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, VectorShape.forBitSize(BITS));
    static final int WIDTH = FLOATS.length();

    /** Each lane's own number. */
    static final IntVector INDEX = IntVector.zero(INTS).addIndex(1);

    /** Frames that a kernel keeps in registers at once: four vectors hide the latency of two FMA units. */
    static final int TILE = 4 * WIDTH;

    /**
     * Where data starts in every scratch array. An array's elements begin 16 bytes into the object, so under the
     * launcher's -XX:ObjectAlignmentInBytes=64 this index starts a cache line and whole vectors never straddle two.
     */
    static final int BASE = 12;

    private static final int LINE_FLOATS = 16;
    private static final int MAX_SCRATCH_INDEX = (1 << 30) - 1;

    static {
        useEveryOperation();
    }

    private Lanes() {}

    /**
     * The API sets up an operation at its first use. If that comes after the JIT has optimised the look-up, JDK 17
     * counts a failed guess against every operation that it inlines later, and large kernels then allocate for good.
     */
    private static void useEveryOperation() {
        FloatVector x = FloatVector.zero(FLOATS);
        x.add(x).sub(x).mul(x).div(x).fma(x, x).neg().sqrt();
        IntVector n = INDEX.add(INDEX).sub(INDEX).mul(INDEX).and(INDEX).lanewise(XOR, INDEX);
        n.lanewise(ASHR, 1).lanewise(LSHR, 1).lanewise(ROL, 1);
    }

    /** Returns a scratch array with room for {@code floats} values from {@link #BASE} on. */
    static float[] scratch(double floats) {
        int length = Check.arrayLength("a work buffer", BASE + floats);
        return new float[Check.range("the floats in a work buffer", length, 0, MAX_SCRATCH_INDEX)];
    }

    /**
     * Returns an index into a scratch array unchanged. The mask proves to the JIT that adding a constant cannot
     * overflow, so it folds the constant into the load's address and saves two instructions a vector.
     */
    static int index(int at) {
        return at & MAX_SCRATCH_INDEX;
    }

    static IntVector ints(IntUnaryOperator ofLane) {
        int[] lanes = new int[WIDTH];
        Arrays.setAll(lanes, ofLane);
        return IntVector.fromArray(INTS, lanes, 0);
    }

    static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }

    /** Returns a distance between rows of this length that is an odd number of cache lines, so rows share no set. */
    static int stride(int floats) {
        return roundUp(floats, LINE_FLOATS) | LINE_FLOATS;
    }
}
