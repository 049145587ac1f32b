#include "core/formats/mcap/compression.h"

#include <algorithm>
#include <memory>

#include <lz4frame.h>
#include <zstd.h>

#include "core/foundation/error.h"

namespace cenote::formats::mcap {
namespace {

/// Echoes are mostly noise, so working harder gains next to nothing.
constexpr int kZstdLevel = 1;
constexpr std::size_t kFirstBlock = std::size_t{1} << 16U;

struct Advance {
    std::size_t taken = 0;
    std::size_t given = 0;
};

/// Calls `step(packed, out, room)` for as long as it gets anywhere.
template <class Step>
std::string unpackInSteps(std::string_view packed, std::size_t most, const Step& step) {
    std::string plain;
    std::size_t filled = 0;
    while (filled < most) {
        if (filled == plain.size()) {
            plain.resize(std::min(most, std::max(kFirstBlock, 2 * filled)));
        }
        const auto [taken, given] = step(packed, &plain[filled], plain.size() - filled);
        if (taken == 0 && given == 0) {
            break;
        }
        packed.remove_prefix(taken);
        filled += given;
    }
    plain.resize(filled);
    return plain;
}

std::string unpackZstd(std::string_view packed, std::size_t most) {
    const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
    return unpackInSteps(packed, most, [&](std::string_view rest, char* out, std::size_t room) {
        ZSTD_inBuffer input{rest.data(), rest.size(), 0};
        ZSTD_outBuffer output{out, room, 0};
        const bool failed = ZSTD_isError(ZSTD_decompressStream(context.get(), &output, &input)) != 0;
        return failed ? Advance() : Advance{input.pos, output.pos};
    });
}

std::string unpackLz4(std::string_view packed, std::size_t most) {
    LZ4F_dctx* made = nullptr;
    if (LZ4F_isError(LZ4F_createDecompressionContext(&made, LZ4F_VERSION)) != 0) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<LZ4F_dctx, decltype(&LZ4F_freeDecompressionContext)> context(made,
                                                                                       LZ4F_freeDecompressionContext);
    return unpackInSteps(packed, most, [&](std::string_view rest, char* out, std::size_t room) {
        Advance advance{rest.size(), room};
        const std::size_t result =
            LZ4F_decompress(context.get(), out, &advance.given, rest.data(), &advance.taken, nullptr);
        return LZ4F_isError(result) != 0 ? Advance() : advance;
    });
}

} // namespace

std::string_view nameOf(Compression compression) {
    switch (compression) {
    case Compression::Zstd:
        return "zstd";
    case Compression::Lz4:
        return "lz4";
    case Compression::None:
        break;
    }
    return "";
}

std::optional<Compression> compressionNamed(std::string_view name) {
    for (const Compression compression : {Compression::None, Compression::Zstd, Compression::Lz4}) {
        if (nameOf(compression) == name) {
            return compression;
        }
    }
    return std::nullopt;
}

std::string pack(Compression compression, std::string_view plain) {
    if (compression == Compression::None) {
        return std::string(plain);
    }
    const bool zstd = compression == Compression::Zstd;
    std::string packed(zstd ? ZSTD_compressBound(plain.size()) : LZ4F_compressFrameBound(plain.size(), nullptr), '\0');
    const std::size_t size =
        zstd ? ZSTD_compress(packed.data(), packed.size(), plain.data(), plain.size(), kZstdLevel)
             : LZ4F_compressFrame(packed.data(), packed.size(), plain.data(), plain.size(), nullptr);
    if (size > packed.size()) {
        throw Error(std::string("a chunk cannot be compressed: ") +
                    (zstd ? ZSTD_getErrorName(size) : LZ4F_getErrorName(size)));
    }
    packed.resize(size);
    return packed;
}

std::string unpack(Compression compression, std::string_view packed, std::size_t most) {
    switch (compression) {
    case Compression::Zstd:
        return unpackZstd(packed, most);
    case Compression::Lz4:
        return unpackLz4(packed, most);
    case Compression::None:
        break;
    }
    return std::string(packed.substr(0, most));
}

} // namespace cenote::formats::mcap
