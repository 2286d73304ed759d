package dev.irsd.importing.internal;

import io.jhdf.AbstractNode;
import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.HdfFile;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.api.Attribute;
import io.jhdf.api.NodeType;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A group or dataset, found by its address. Unlike jHDF's groups it lists its members without
 * opening them, so that one which cannot be read does not take the others with it.
 */
public final class Hdf5Object extends AbstractNode {
  private static final int CACHED_SOFT_LINK = 2;

  private final HdfFile file;
  private final HdfBackingStorage storage;

  /** Where a group's member is. */
  public sealed interface Link {}

  /** An object of this file. */
  public record Hard(long address) implements Link {}

  /** A path in this file, from its root or from the link's group. */
  public record Soft(String path) implements Link {}

  /** A path in another file. */
  public record External(String file, String path) implements Link {}

  public Hdf5Object(HdfFile file, long address) {
    this(file, new BoundedStorage(file.getHdfBackingStorage()), address);
  }

  private Hdf5Object(HdfFile file, HdfBackingStorage storage, long address) {
    super(storage, address, "", file);
    this.file = file;
    this.storage = storage;
  }

  @Override
  public NodeType getType() {
    return getHeader().hasMessageOfType(DataSpaceMessage.class) ? NodeType.DATASET : NodeType.GROUP;
  }

  public DatasetBase dataset() {
    return (DatasetBase) DatasetLoader.createDataset(storage, getHeader(), "", file);
  }

  public boolean has(String attribute) {
    return getAttribute(attribute) != null;
  }

  /** Empty if there is no such attribute. */
  public String text(String attribute) {
    Attribute found = getAttribute(attribute);
    return found != null && found.getSize() == 1 && found.getData() instanceof String text
        ? text
        : "";
  }

  /** Empty unless this is a group. */
  public Map<String, Link> members() {
    Map<String, Link> members = new LinkedHashMap<>();
    for (SymbolTableMessage table : getHeader().getMessagesOfType(SymbolTableMessage.class)) {
      addSymbols(table, members);
    }
    for (LinkInfoMessage info : getHeader().getMessagesOfType(LinkInfoMessage.class)) {
      for (LinkMessage link : links(info)) {
        members.put(
            link.getLinkName(),
            switch (link.getLinkType()) {
              case HARD -> new Hard(link.getHardLinkAddress());
              case SOFT -> new Soft(link.getSoftLink());
              case EXTERNAL -> new External(link.getExternalFile(), link.getExternalPath());
            });
      }
    }
    return members;
  }

  private void addSymbols(SymbolTableMessage table, Map<String, Link> members) {
    ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
    for (long leaf :
        BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
      for (SymbolTableEntry entry :
          new GroupSymbolTableNode(storage, leaf).getSymbolTableEntries()) {
        members.put(
            Utils.readUntilNull(names.position(entry.getLinkNameOffset())),
            entry.getCacheType() == CACHED_SOFT_LINK
                ? new Soft(Utils.readUntilNull(names.position(entry.getLinkValueOffset())))
                : new Hard(entry.getObjectHeaderAddress()));
      }
    }
  }

  private List<LinkMessage> links(LinkInfoMessage info) {
    if (info.getBTreeNameIndexAddress() == Constants.UNDEFINED_ADDRESS) {
      return getHeader().getMessagesOfType(LinkMessage.class);
    }
    FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
    return new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
        .getRecords().stream()
            .map(name -> LinkMessage.fromBuffer(heap.getId(name.getId()), storage.getSuperblock()))
            .toList();
  }
}
