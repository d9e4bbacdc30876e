package dev.saddleback.internal.scenarios;

import dev.saddleback.Sampling;
import dev.saddleback.internal.model.Scenarios;
import org.hipparchus.random.SobolSequenceGenerator;

/** The uniform numbers behind a sample. Number k of scenario i is a hash of the settings, i and k, with no state. */
final class Uniforms {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;
    /** Hipparchus has direction numbers for this many dimensions. Later ones are stratified instead. */
    private static final int SOBOL_DIMENSIONS = 21_201;

    private final Scenarios.Drawn sample;
    private final long key;
    private final int[][] directions;

    Uniforms(Scenarios.Drawn sample, int dimensions) {
        this.sample = sample;
        key = mix(mix(sample.seed() + GOLDEN) + GOLDEN * sample.stream());
        directions = sample.sampling() == Sampling.SOBOL && dimensions > 0
                ? directions(Math.min(dimensions, SOBOL_DIMENSIONS))
                : new int[0][];
    }

    /** What {@link #fill} needs of one attempt at one scenario. */
    long key(int scenario, int attempt) {
        return mix(key + GOLDEN * (((long) attempt << 32) + scenario + 1));
    }

    /** Writes number k of each lane. A scenario that is drawn again leaves the design, and is independent. */
    void fill(double[] t, int k, Draw draw) {
        hash(t, draw.keys(), GOLDEN * (k + 1), draw.count());
        if (sample.sampling() == Sampling.MC) {
            return;
        }
        for (int s = 0; s < draw.count(); s++) {
            if (draw.attempts()[s] == 0) {
                int batch = sample.batchOf(draw.scenarios()[s]);
                int first = sample.batchStart(batch);
                int size = sample.batchStart(batch + 1) - first;
                long scramble = mix(mix(key - GOLDEN * (batch + 1)) + GOLDEN * k);
                int i = draw.scenarios()[s] - first;
                double u = k < directions.length
                        ? (Integer.toUnsignedLong(sobol(i, directions[k], scramble)) + t[s]) * 0x1p-32
                        : (stratum(i, size, scramble) + t[s]) / size;
                t[s] = Math.min(u, 1 - 0x1p-53);
            }
        }
    }

    /** Each is an odd multiple of 2^-53, so never 0 or 1. */
    private static void hash(double[] t, long[] keys, long offset, int n) {
        for (int s = 0; s < n; s++) {
            t[s] = (double) (mix(keys[s] + offset) >>> 11 | 1) * 0x1p-53;
        }
    }

    /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long mix(long seed) {
        long z = (seed ^ (seed >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** A random permutation of 0..size-1: a Feistel network, walked until it lands inside, then a rotation. */
    private static long stratum(int i, int size, long scramble) {
        int half = Math.max(2, (33 - Integer.numberOfLeadingZeros(size - 1)) / 2);
        long mask = (1L << half) - 1;
        long x = i;
        do {
            for (int round = 1; round <= 6; round++) {
                long right = x & mask;
                x = right << half | ((x >> half) ^ (mix(scramble + GOLDEN * (right * 8 + round)) & mask));
            }
        } while (x >= size);
        return (x + Math.floorMod(scramble, size)) % size;
    }

    /** A Sobol coordinate under nested scrambling: each digit flips by a hash of the digits before it. */
    private static int sobol(int i, int[] direction, long scramble) {
        int x = 0;
        for (int bits = i; bits != 0; bits &= bits - 1) {
            x ^= direction[Integer.numberOfTrailingZeros(bits)];
        }
        // Sums and products carry only upwards, so on the reversed digits they are such a hash.
        int reversed = Integer.reverse(x);
        long seed = scramble;
        for (int round = 0; round < 3; round++) {
            seed = mix(seed + GOLDEN);
            reversed += (int) seed;
            reversed ^= reversed * ((int) (seed >>> 32) & ~1);
        }
        return Integer.reverse(reversed);
    }

    private static int[][] directions(int dimensions) {
        SobolSequenceGenerator generator = new SobolSequenceGenerator(dimensions);
        int[][] directions = new int[dimensions][30];
        for (int bit = 0; bit < 30; bit++) {
            // The generator counts in Gray code, where this index has the one bit alone.
            double[] point = generator.skipTo((2 << bit) - 1);
            for (int k = 0; k < dimensions; k++) {
                directions[k][bit] = (int) (long) (point[k] * 0x1p32);
            }
        }
        return directions;
    }
}
