package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import java.io.Serializable;

/**
 * An input that gets outputs of its own.
 *
 * @param stem its outputs' path without stream id and extension
 * @param maxParts over 1 if it is long enough to be worth cutting at homing frames
 */
record FileTask(SourceFile source, String stem, Claims claims, int maxParts)
    implements Serializable {}
