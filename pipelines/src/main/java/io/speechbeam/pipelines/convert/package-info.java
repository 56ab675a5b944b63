/**
 * The two commands that work on one file and start no engine: {@code convert} and {@code inspect}.
 * Both open the file with {@link io.speechbeam.codec.format.Formats}; {@code convert} then runs the
 * same {@link io.speechbeam.codec.format.Conversion} as the jobs do, and {@code inspect} prints a
 * {@code Listing}.
 *
 * <p>May use {@code cli}, {@code engine} for locations, and the public classes of the other
 * modules.
 */
package io.speechbeam.pipelines.convert;
