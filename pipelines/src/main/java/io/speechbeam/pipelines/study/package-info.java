/** The commands {@code study} and {@code compare}, and a study's result files. */
package io.speechbeam.pipelines.study;
