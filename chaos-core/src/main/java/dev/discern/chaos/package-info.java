/**
 * Polynomial chaos, and the distribution of a tracker's error.
 *
 * <p>A {@link dev.discern.chaos.ChaosBasis} names the independent inputs. {@link dev.discern.chaos.ChaosProjection}
 * expands a function on it, and {@link dev.discern.chaos.ChaosRegression} a table of runs. Both give a {@link
 * dev.discern.chaos.RandomScalar}, which has arithmetic and statistics. {@link dev.discern.chaos.TrackingError} carries
 * such quantities through a Kalman filter.
 */
@NullMarked
package dev.discern.chaos;

import org.jspecify.annotations.NullMarked;
