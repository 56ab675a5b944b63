/** The commands {@code stream}, {@code play} and {@code collect}. The commands are the API. */
package io.speechbeam.pipelines.stream;
