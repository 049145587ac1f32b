#include "core/formats/atomic_file.h"

#include <atomic>
#include <cerrno>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "core/formats/open_file.h"
#include "core/foundation/error.h"

namespace cenote::formats {
namespace {

constexpr std::size_t kFlushBytes = 1 << 16;

} // namespace

AtomicFile::AtomicFile(std::filesystem::path path, Existing existing) : path_(std::move(path)), existing_(existing) {
    refuseIfTaken();
    static std::atomic<unsigned> serial = 0;
    do {
        temporary_ = path_.parent_path() / fmt::format(".cenote-{}-{}.part", ::getpid(), serial++);
        descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0) {
        failWithSystemReason();
    }
}

AtomicFile::~AtomicFile() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
    if (!temporary_.empty()) {
        ::unlink(temporary_.c_str());
    }
}

void AtomicFile::write(std::string_view bytes) {
    pending_ += bytes;
    if (pending_.size() >= kFlushBytes) {
        flush();
    }
}

void AtomicFile::commit() {
    flush();
    refuseIfTaken();
    if (::fsync(descriptor_) != 0 || ::close(std::exchange(descriptor_, -1)) != 0 ||
        ::rename(temporary_.c_str(), path_.c_str()) != 0) {
        failWithSystemReason();
    }
    temporary_.clear();
    syncFolderOf(path_);
}

void AtomicFile::flush() {
    for (std::string_view rest = pending_; !rest.empty();) {
        const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
        if (written >= 0) {
            rest.remove_prefix(written);
        } else if (errno != EINTR) {
            failWithSystemReason();
        }
    }
    pending_.clear();
}

void AtomicFile::refuseIfTaken() const {
    if (std::error_code toldWhenWritten;
        existing_ == Existing::Refuse && exists(symlink_status(path_, toldWhenWritten))) {
        throw Error(fmt::format("{}: is there already, and would be lost; choose another name", path_.string()));
    }
}

void AtomicFile::failWithSystemReason() const {
    const std::string reason = std::generic_category().message(errno);
    throw Error(fmt::format("{}: cannot be written: {}", path_.string(), reason));
}

void writeFile(const std::filesystem::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

void prepareFolder(const std::filesystem::path& folder) {
    if (folder.empty()) {
        throw Error("the name of the folder to write in is empty");
    }
    std::error_code fault;
    std::filesystem::create_directories(folder, fault);
    if (!fault && ::access(folder.c_str(), W_OK | X_OK) != 0) {
        fault.assign(errno, std::generic_category());
    }
    if (fault) {
        throw Error(fmt::format("{}: cannot be used as a folder to write in: {}", folder.string(), fault.message()));
    }
}

} // namespace cenote::formats
