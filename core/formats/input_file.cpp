#include "core/formats/input_file.h"

#include <cerrno>

#include <fmt/format.h>
#include <zlib.h>

#include "core/foundation/error.h"

namespace cenote::formats {

InputFile::InputFile(std::filesystem::path path) : path_(std::move(path)), file_(nullptr, gzclose) {
    // Files are read more than once, which a pipe or a device would not bear.
    std::error_code fault;
    if (!std::filesystem::is_regular_file(path_, fault)) {
        fail(fault ? fault.message() : "is not a file");
    }
    file_.reset(gzopen(path_.c_str(), "rbe"));
    if (!file_) {
        fail(std::generic_category().message(errno));
    }
}

std::string InputFile::read(std::size_t count) {
    std::string bytes(count, '\0');
    bytes.resize(gzfread(bytes.data(), 1, count, file_.get()));
    int status = Z_OK;
    gzerror(file_.get(), &status);
    if (status == Z_ERRNO) {
        fail(std::generic_category().message(errno));
    }
    if (status != Z_OK) {
        fail(status == Z_BUF_ERROR ? "the gzip data is cut short" : "the gzip data is damaged");
    }
    return bytes;
}

std::size_t InputFile::position() const {
    return gzoffset(file_.get());
}

void InputFile::fail(std::string_view cause) const {
    throw Error(fmt::format("{}: {}", path_.string(), cause));
}

} // namespace cenote::formats
