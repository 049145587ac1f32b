#include "core/formats/map_file.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>
#include <vector>

#include <fmt/format.h>
#include <zlib.h>
#include <zstd.h>

#include "core/formats/atomic_file.h"
#include "core/formats/input_file.h"
#include "core/foundation/error.h"
#include "core/map/grid_writer.h"

namespace cenote::formats {
namespace {

static_assert(std::endian::native == std::endian::little, "Records are copied to and from the file as they are.");

constexpr std::string_view kMapSignature = "\211CMAP\r\n\032";
constexpr std::uint32_t kMostBlocks = 1U << 24U;
constexpr std::size_t kBlocksPerChunk = 1024;
constexpr int kZstdLevel = 6;
constexpr std::uint32_t kLongestNotes = 1U << 24U;
constexpr std::uint32_t kVersionWithoutNotes = 1;

struct MapHeader {
    std::uint32_t version = kMapVersion;
    std::uint32_t blocks = 0;
    double resolution = 0;
};

struct BlockRecord {
    map::Cell corner;
    std::array<map::Evidence, map::Block::kCells> evidence;
};

static_assert(sizeof(MapHeader) == 16 && sizeof(BlockRecord) == 524);

/// The CRC-32 of everything so far. One follows the header and each chunk, so nothing is believed before it is checked.
class RunningChecksum {
public:
    void add(std::string_view bytes) {
        value_ =
            static_cast<std::uint32_t>(crc32_z(value_, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
    }
    [[nodiscard]] std::uint32_t value() const { return value_; }

private:
    std::uint32_t value_ = 0;
};

template <class Value>
std::string_view bytesOfValue(const Value& value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

class MapInput {
public:
    /// `read` gives the next so many bytes, and fewer only at the end.
    MapInput(std::string name, std::function<std::string(std::size_t)> read)
        : name_(std::move(name)), read_(std::move(read)) {}

    MapHeader readHeader() {
        const std::string signature = read_(kMapSignature.size());
        if (signature != kMapSignature) {
            fail("is not a Cenote map");
        }
        checksum_.add(signature);
        const auto header = value<MapHeader>();
        if (header.version > kMapVersion) {
            fail(fmt::format("is a map of version {}, from a newer Cenote; this one reads up to version {}",
                             header.version, kMapVersion));
        }
        verifyChecksum();
        require(
            header.version > 0 && header.blocks <= kMostBlocks && header.resolution >= 1e-4 && header.resolution <= 1e6,
            "its header is impossible");
        return header;
    }

    std::vector<BlockRecord> readChunk(std::size_t blocks) {
        std::vector<BlockRecord> records(blocks);
        const std::size_t plainSize = blocks * sizeof(BlockRecord);
        const auto packedSize = value<std::uint32_t>();
        require(packedSize <= ZSTD_compressBound(plainSize), "a chunk has an impossible size");
        const std::string packed = bytes(packedSize);
        verifyChecksum();
        require(ZSTD_decompress(records.data(), plainSize, packed.data(), packed.size()) == plainSize,
                "a chunk does not unpack");
        return records;
    }

    std::string readNotes() {
        const auto size = value<std::uint32_t>();
        require(size <= kLongestNotes, "its notes have an impossible size");
        std::string notes = bytes(size);
        verifyChecksum();
        return notes;
    }

    void readEnd() { require(read_(1).empty(), "there are bytes after its end"); }

    void require(bool condition, std::string_view otherwise) const {
        if (!condition) {
            fail(fmt::format("the map is damaged: {}", otherwise));
        }
    }

private:
    [[noreturn]] void fail(std::string_view cause) const { throw Error(fmt::format("{}: {}", name_, cause)); }

    std::string bytes(std::size_t count) {
        std::string read = read_(count);
        require(read.size() == count, "it is cut short");
        checksum_.add(read);
        return read;
    }

    template <class Value>
    Value value() {
        std::array<char, sizeof(Value)> raw{};
        std::ranges::copy(bytes(raw.size()), raw.begin());
        return std::bit_cast<Value>(raw);
    }

    void verifyChecksum() {
        const std::uint32_t expected = checksum_.value();
        require(value<std::uint32_t>() == expected, "a checksum is wrong");
    }

    std::string name_;
    std::function<std::string(std::size_t)> read_;
    RunningChecksum checksum_;
};

bool isBlockCorner(map::Cell cell) {
    return cell == map::Block::cornerOf(cell) && map::EvidenceGrid::reaches(cell);
}

/// In order, so that equal maps give equal files.
std::vector<map::Cell> cornersOfKnownBlocks(const map::EvidenceGrid& grid) {
    std::vector<map::Cell> corners;
    grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
        if (block.evidence != map::Block().evidence) {
            corners.push_back(corner);
        }
    });
    std::ranges::sort(corners);
    return corners;
}

std::string packChunk(const map::EvidenceGrid& grid, std::span<const map::Cell> corners) {
    std::vector<BlockRecord> records;
    for (const map::Cell corner : corners) {
        records.push_back({corner, grid.blockAt(corner)->evidence});
    }
    const std::size_t plainSize = records.size() * sizeof(BlockRecord);
    std::string packed(ZSTD_compressBound(plainSize), '\0');
    const std::size_t size = ZSTD_compress(packed.data(), packed.size(), records.data(), plainSize, kZstdLevel);
    if (ZSTD_isError(size) != 0) {
        throw Error(fmt::format("the map cannot be compressed: {}", ZSTD_getErrorName(size)));
    }
    packed.resize(size);
    return packed;
}

map::EvidenceGrid takeMap(MapInput input, std::string& notes) {
    const MapHeader header = input.readHeader();
    map::EvidenceGrid grid(header.resolution);
    {
        map::GridWriter writer(grid);
        std::optional<map::Cell> previous;
        for (std::size_t done = 0; done < header.blocks; done += kBlocksPerChunk) {
            for (const BlockRecord& record : input.readChunk(std::min(kBlocksPerChunk, header.blocks - done))) {
                input.require(isBlockCorner(record.corner) && previous < record.corner, "a block is out of place");
                writer.assign(record.corner, record.evidence);
                previous = record.corner;
            }
        }
    }
    notes = header.version > kVersionWithoutNotes ? input.readNotes() : "";
    input.readEnd();
    return grid;
}

void putMap(const map::EvidenceGrid& grid, std::string_view notes, const std::function<void(std::string_view)>& write) {
    const std::vector<map::Cell> corners = cornersOfKnownBlocks(grid);
    if (corners.size() > kMostBlocks) {
        throw Error(
            fmt::format("the map has {} blocks, and no more than {} can be saved", corners.size(), kMostBlocks));
    }
    if (notes.size() > kLongestNotes) {
        throw Error("the map's places and notes come to more than 16 MiB");
    }
    RunningChecksum checksum;
    const auto put = [&](std::string_view bytes) {
        checksum.add(bytes);
        write(bytes);
    };
    put(kMapSignature);
    put(bytesOfValue(MapHeader{.version = notes.empty() ? kVersionWithoutNotes : kMapVersion,
                               .blocks = static_cast<std::uint32_t>(corners.size()),
                               .resolution = grid.resolution()}));
    put(bytesOfValue(checksum.value()));
    for (std::size_t done = 0; done < corners.size(); done += kBlocksPerChunk) {
        const std::string packed =
            packChunk(grid, std::span(corners).subspan(done, std::min(kBlocksPerChunk, corners.size() - done)));
        put(bytesOfValue(static_cast<std::uint32_t>(packed.size())));
        put(packed);
        put(bytesOfValue(checksum.value()));
    }
    if (!notes.empty()) {
        put(bytesOfValue(static_cast<std::uint32_t>(notes.size())));
        put(notes);
        put(bytesOfValue(checksum.value()));
    }
}

} // namespace

bool isMapFile(const std::filesystem::path& path) {
    try {
        return InputFile(path).read(kMapSignature.size()) == kMapSignature;
    } catch (const Error&) {
        return false;
    }
}

map::EvidenceGrid readMap(const std::filesystem::path& path) {
    std::string notes;
    return readMap(path, notes);
}

map::EvidenceGrid readMap(const std::filesystem::path& path, std::string& notes) {
    InputFile file(path);
    return takeMap({path.string(), [&](std::size_t count) { return file.read(count); }}, notes);
}

void writeMap(const std::filesystem::path& path, const map::EvidenceGrid& grid) {
    AtomicFile file(path);
    putMap(grid, {}, [&](std::string_view bytes) { file.write(bytes); });
    file.commit();
}

std::string mapBytes(const map::EvidenceGrid& grid, std::string_view notes) {
    std::string all;
    putMap(grid, notes, [&](std::string_view bytes) { all += bytes; });
    return all;
}

map::EvidenceGrid parseMap(std::string_view bytes, const std::string& name) {
    const auto read = [&](std::size_t count) {
        std::string part(bytes.substr(0, count));
        bytes.remove_prefix(part.size());
        return part;
    };
    std::string notes;
    return takeMap({name, read}, notes);
}

} // namespace cenote::formats
