/**
 * Transcodes files into a folder, resumably and with a report.
 *
 * <pre>{@code
 * TranscodeSpec spec = TranscodeSpec.of(target, "out");
 * try (TranscodePlan plan = TranscodePlan.of(List.of("calls"), spec, workers)) {
 *   plan.begin();
 *   pipeline.apply(TranscodeFiles.of(plan));
 *   pipeline.run().waitUntilFinish();
 *   List<FileOutcome> rows = plan.finish();
 * }
 * }</pre>
 */
package io.speechbeam.transforms.batch;
