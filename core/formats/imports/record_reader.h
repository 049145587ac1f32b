#pragma once

#include <functional>

#include "core/devices/wire/framer.h"
#include "core/formats/input_file.h"
#include "core/formats/text_decoder.h"

namespace cenote::formats {

/// How a kind of log is laid out.
struct LogSyntax {
    devices::Examiner examine = nullptr;

    /// What the device said, without what the logger added to it.
    std::string_view (*messageOf)(std::string_view record) = [](std::string_view record) { return record; };

    /// Text may have been saved as UTF-16, and its last line may have no end.
    bool isText = false;
};

/// The whole records of a log, whatever lies between them. Failures throw an Error that names the file.
class RecordReader {
public:
    RecordReader(const std::filesystem::path& path, const LogSyntax& syntax);

    /// Valid until the next call; none at the end.
    std::optional<std::string_view> next();

    /// How much of the file has been read, from 0 to 1.
    [[nodiscard]] double share() const;
    [[nodiscard]] const devices::Framer& framer() const { return framer_; }

private:
    void refill();

    InputFile file_;
    double size_;
    bool isText_;
    devices::Framer framer_;
    std::optional<TextDecoder> decoder_;
    bool started_ = false;
    bool ended_ = false;
};

/// How many records at the `head` of a file are `wanted`.
int countRecords(std::string_view head, const LogSyntax& syntax, const std::function<bool(std::string_view)>& wanted);

} // namespace cenote::formats
