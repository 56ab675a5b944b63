package io.speechbeam.transforms.files;

import io.speechbeam.transforms.storage.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Lists a few inputs in this process. A pipeline uses {@link FindRecordings}. */
public final class SourceFiles {
  /**
   * The folder below a job's output folder that holds the job's own files. It is never an input.
   *
   * @deprecated the same as {@link Storage#JOB_FOLDER}
   */
  @Deprecated public static final String JOB_FOLDER = Storage.JOB_FOLDER;

  private SourceFiles() {}

  /**
   * Returns the files that {@link FindRecordings#in} finds, in {@link SourceFile#ORDER}.
   *
   * @param outputFolder left out where it lies inside a folder that is listed
   * @throws FileNotFoundException if an input matches nothing
   */
  public static List<SourceFile> find(List<String> inputs, String outputFolder) throws IOException {
    List<SourceFile> files = new ArrayList<>();
    FindRecordings.in(inputs).leavingOut(outputFolder).forEach(files::add);
    files.sort(SourceFile.ORDER);
    return files;
  }
}
