package dev.discern.orientation;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The map x ↦ s·Qx + t, with a scale s, an orthogonal matrix Q and a translation t. It is rigid when s = 1. Q is a
 * rotation unless a reflection was asked for. Immutable. Arithmetic that overflows throws {@link NumericalException}.
 */
public final class SimilarityTransform implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Matrix orthogonal;
    private final boolean reflection;
    private final double scale;
    private final double[] translation;

    SimilarityTransform(Matrix orthogonal, boolean reflection, double scale, double[] translation) {
        if (!Double.isFinite(scale)) {
            throw new NumericalException("the scale overflows the range of a double");
        }
        this.orthogonal = orthogonal;
        this.reflection = reflection;
        this.scale = scale;
        this.translation = Checks.noOverflow("the translation", translation);
    }

    /** Returns the transform that moves nothing, in 2 to 1,000 dimensions. */
    public static SimilarityTransform identity(int dimension) {
        return of(Rotation.identity(dimension), new double[dimension]);
    }

    /** Returns the rigid transform that rotates and then translates. */
    public static SimilarityTransform of(Rotation rotation, double[] translation) {
        return of(rotation, translation, 1);
    }

    /** Returns the transform that rotates, scales by a factor above 0, and then translates. */
    public static SimilarityTransform of(Rotation rotation, double[] translation, double scale) {
        Checks.vector(
                "translation", translation, Checks.present("rotation", rotation).dimension());
        return new SimilarityTransform(rotation.matrix(), false, Checks.positive("scale", scale), translation.clone());
    }

    /** Returns the number of axes. */
    public int dimension() {
        return translation.length;
    }

    /** Returns Q as a rotation, or throws {@link IllegalStateException} if it {@link #isReflection is a reflection}. */
    public Rotation rotation() {
        if (reflection) {
            throw new IllegalStateException("this transform reflects, so it has no rotation: use orthogonal()");
        }
        return new Rotation(orthogonal);
    }

    /** Returns Q, whether it rotates or reflects. */
    public Matrix orthogonal() {
        return orthogonal;
    }

    /** Returns whether Q has determinant −1. */
    public boolean isReflection() {
        return reflection;
    }

    /** Returns s. A fit gives 0 if the data do not vary with the model, as when they all coincide. */
    public double scale() {
        return scale;
    }

    /** Returns t, the image of the origin. */
    public double[] translation() {
        return translation.clone();
    }

    /** Returns the homogeneous matrix [sQ t; 0 1], which has one row and one column more than there are axes. */
    public Matrix homogeneous() {
        int d = dimension();
        return Matrix.generate(d + 1, d + 1, (i, j) -> {
            if (i == d) {
                return j == d ? 1 : 0;
            }
            return j == d ? translation[i] : scale * orthogonal.get(i, j);
        });
    }

    /** Returns the image of a point. */
    public double[] apply(double[] point) {
        return image(Checks.vector("point", point, dimension()));
    }

    /** Returns the images of points. */
    public double[][] apply(double[][] points) {
        return Arrays.stream(Checks.points("points", points, dimension()))
                .map(this::image)
                .toArray(double[][]::new);
    }

    /** Returns the transform that undoes this one, or throws {@link NumericalException} if the scale is 0. */
    public SimilarityTransform inverse() {
        if (scale == 0) {
            throw new NumericalException("a transform of scale 0 has no inverse");
        }
        Matrix back = orthogonal.transpose();
        double[] shift = back.times(translation);
        Arrays.setAll(shift, k -> 0 - shift[k] / scale);
        return new SimilarityTransform(back, reflection, 1 / scale, shift);
    }

    /** Returns the transform that applies {@code first} and then this one. */
    public SimilarityTransform compose(SimilarityTransform first) {
        return new SimilarityTransform(
                orthogonal.times(matching("first", first).orthogonal),
                reflection != first.reflection,
                scale * first.scale,
                image(first.translation));
    }

    /** Returns the transform that applies this one and then {@code next}. */
    public SimilarityTransform andThen(SimilarityTransform next) {
        return matching("next", next).compose(this);
    }

    /** Returns whether Q, s and t are exactly equal. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SimilarityTransform transform
                && orthogonal.equals(transform.orthogonal)
                && Double.compare(scale, transform.scale) == 0
                && Arrays.equals(translation, transform.translation);
    }

    @Override
    public int hashCode() {
        return Objects.hash(orthogonal, scale, Arrays.hashCode(translation));
    }

    @Override
    public String toString() {
        Object turn = reflection ? "none (a reflection)" : rotation();
        return Text.describe("SimilarityTransform", "rotation", turn, "translation", translation, "scale", scale);
    }

    /** One coordinate of the image of a point that has been checked. */
    double coordinate(double[] point, int axis) {
        double[] q = MatrixAccess.data(orthogonal);
        double sum = 0;
        for (int k = 0; k < point.length; k++) {
            sum += q[axis * point.length + k] * point[k];
        }
        return scale * sum + translation[axis];
    }

    private double[] image(double[] point) {
        double[] image = new double[point.length];
        Arrays.setAll(image, axis -> coordinate(point, axis));
        return Checks.noOverflow("the image of a point", image);
    }

    private SimilarityTransform matching(String name, SimilarityTransform other) {
        if (Checks.present(name, other).dimension() != dimension()) {
            throw Checks.bad("the dimension of " + name, other.dimension(), String.valueOf(dimension()));
        }
        return other;
    }
}
