#include "inner/ottl/grok.h"

#include <map>
#include <vector>

#include "eval/text/reading.h"
#include "inner/regex.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::inner::ottl {
namespace {

// The names in Elastic's go-grok v0.3.1.
constexpr std::string_view kGrokNames =
    "BASE10NUM BASE16FLOAT BASE16NUM BIND9 BIND9_CATEGORY BIND9_DNSTYPE BIND9_QUERYLOG BIND9_QUERYLOGBASE "
    "BIND9_TIMESTAMP BOOL BRO_BOOL BRO_CONN BRO_DATA BRO_DNS BRO_FILES BRO_HTTP CATALINA7_DATESTAMP "
    "CATALINA7_LOG CATALINA8_DATESTAMP CATALINA8_LOG CATALINALOG CATALINA_DATESTAMP CISCOFW104001 "
    "CISCOFW104002 CISCOFW104003 CISCOFW104004 CISCOFW105003 CISCOFW105004 CISCOFW105005 CISCOFW105008 "
    "CISCOFW105009 CISCOFW106001 CISCOFW106006_106007_106010 CISCOFW106014 CISCOFW106015 CISCOFW106021 "
    "CISCOFW106023 CISCOFW106100 CISCOFW106100_2_3 CISCOFW110002 CISCOFW302010 "
    "CISCOFW302013_302014_302015_302016 CISCOFW302020_302021 CISCOFW304001 CISCOFW305011 "
    "CISCOFW313001_313004_313008 CISCOFW313005 CISCOFW321001 CISCOFW402117 CISCOFW402119 CISCOFW419001 "
    "CISCOFW419002 CISCOFW500004 CISCOFW602303_602304 CISCOFW710001_710002_710003_710005_710006 "
    "CISCOFW713172 CISCOFW733100 CISCOMAC CISCOTAG CISCOTIMESTAMP CISCO_ACTION CISCO_DIRECTION "
    "CISCO_DST_HOST_PORT_USER CISCO_DST_IP_USER CISCO_HITCOUNT_INTERVAL CISCO_INTERVAL CISCO_REASON "
    "CISCO_SRC_HOST_PORT_USER CISCO_SRC_IP_USER CISCO_TAGGED_SYSLOG CISCO_XLATE_TYPE CLOUDFRONT_ACCESS_LOG "
    "COMBINEDAPACHELOG COMMONAPACHELOG COMMONMAC CRONLOG CRON_ACTION DATA DATE DATESTAMP DATESTAMP_EVENTLOG "
    "DATESTAMP_OTHER DATESTAMP_RFC2822 DATESTAMP_RFC822 DATE_EU DATE_US DAY ELB_ACCESS_LOG ELB_REQUEST_LINE "
    "ELB_URI ELB_URIHOST ELB_URIPATHPARAM ELB_URIPATHQUERY ELB_V1_HTTP_LOG EMAILADDRESS EMAILLOCALPART EXIM "
    "EXIM_DATE EXIM_EXCLUDE_TERMS EXIM_FLAGS EXIM_HEADER_ID EXIM_INTERFACE EXIM_MESSAGE_ARRIVAL EXIM_MSGID "
    "EXIM_MSG_SIZE EXIM_NAMED_FIELDS EXIM_PID EXIM_PROTOCOL EXIM_QT EXIM_QUOTED_CONTENT EXIM_REMOTE_HOST "
    "EXIM_SUBJECT EXIM_UNKNOWN_FIELD GREEDYDATA HAPROXYCAPTUREDREQUESTHEADERS HAPROXYCAPTUREDRESPONSEHEADERS "
    "HAPROXYDATE HAPROXYHTTP HAPROXYHTTPBASE HAPROXYHTTPREQUESTLINE HAPROXYTCP HAPROXYTIME HAPROXYURI "
    "HOSTNAME HOSTPORT HOUR HTTPD20_ERRORLOG HTTPD24_ERRORLOG HTTPDATE HTTPDERROR_DATE HTTPDUSER "
    "HTTPD_COMBINEDLOG HTTPD_COMMONLOG HTTPD_ERRORLOG INT IP IPORHOST IPTABLES IPTABLES4_FRAG IPTABLES4_PART "
    "IPTABLES6_PART IPTABLES_TCP_FLAGS IPTABLES_TCP_PART IPV4 IPV6 ISO8601_SECOND ISO8601_TIMEZONE JAVACLASS "
    "JAVAFILE JAVALOGMESSAGE JAVAMETHOD JAVASTACKTRACEPART JAVATHREAD LOGLEVEL MAC MAVEN_VERSION MCOLLECTIVE "
    "MCOLLECTIVEAUDIT MINUTE MONGO3_COMPONENT MONGO3_LOG MONGO3_SEVERITY MONGO_LOG MONGO_QUERY "
    "MONGO_QUERY_CONTENT MONGO_SLOWQUERY MONGO_WORDDASH MONTH MONTHDAY MONTHNUM NETSCREENSESSIONLOG "
    "NONNEGINT NOTSPACE NUMBER PATH POSINT POSTGRESQL PROG QS QUOTEDSTRING RAILS3 RAILS3FOOT RAILS3HEAD "
    "RAILS3PROFILE RCONTROLLER REDISLOG REDISMONLOG REDISTIMESTAMP RPROCESSING RT_FLOW1 RT_FLOW2 RT_FLOW3 "
    "RT_FLOW_EVENT RT_FLOW_TAG RUBY_LOGGER RUBY_LOGLEVEL RUUID S3_ACCESS_LOG S3_REQUEST_LINE SECOND SFW2 "
    "SFW2_LOG_PREFIX SHOREWALL SPACE SQUID3 SQUID3_STATUS SYSLOG5424BASE SYSLOG5424LINE SYSLOG5424PRI "
    "SYSLOG5424PRINTASCII SYSLOG5424SD SYSLOGBASE SYSLOGBASE2 SYSLOGFACILITY SYSLOGHOST SYSLOGLINE "
    "SYSLOGPAMSESSION SYSLOGPROG SYSLOGTIMESTAMP TIME TIMESTAMP_ISO8601 TOMCAT7_LOG TOMCAT8_LOG "
    "TOMCATLEGACY_DATESTAMP TOMCATLEGACY_LOG TOMCATLOG TOMCAT_DATESTAMP TTY TZ UNIXPATH URI URIHOST URIPARAM "
    "URIPATH URIPATHPARAM URIPROTO URIQUERY URN USER USERNAME UUID WINDOWSMAC WINPATH WORD YEAR";

// The name in the `%{NAME:field:type}` at the cursor, which it takes. Empty if there is none.
std::string_view TakeReference(eval::Cursor& cursor) {
  eval::Cursor ahead = cursor;
  if (!ahead.Take("%{")) return {};
  const std::string_view name = ahead.TakeWhile(syntax::IsAsciiWordByte);
  ahead.TakeWhile([](char byte) { return syntax::IsAsciiWordByte(byte) || syntax::IsOneOf(byte, ":+."); });
  if (name.empty() || !ahead.Take('}')) return {};
  cursor = ahead;
  return name;
}

}  // namespace

std::optional<GrokProblem> CheckGrok(std::span<const std::string_view> texts) {
  std::map<std::string_view, std::size_t> defined;
  for (std::size_t index = 1; index < texts.size(); ++index) {
    const std::size_t equals = texts[index].find('=');
    if (equals == std::string_view::npos)
      return GrokProblem{
          index, {syntax::Range::At(0, texts[index].size()), "a definition has the form `NAME=pattern`"}};
    defined[texts[index].substr(0, equals)] = index;
  }
  // The collector reads only the definitions that the pattern reaches.
  std::vector<bool> is_reached(texts.size());
  for (std::vector<std::size_t> waiting = {0}; !waiting.empty();) {
    const std::size_t index = waiting.back();
    waiting.pop_back();
    eval::Cursor cursor(texts[index]);
    if (index > 0) cursor.Skip(texts[index].find('=') + 1);
    syntax::SourceMap regex(static_cast<std::uint32_t>(cursor.offset()));
    while (!cursor.at_end()) {
      const std::size_t start = cursor.offset();
      const std::string_view name = TakeReference(cursor);
      if (name.empty()) {
        cursor.Skip(1);
        regex.Add(cursor.Since(start), syntax::Range::At(start, 1));
        continue;
      }
      regex.AddWhole("(x)", syntax::Range::At(start, cursor.offset() - start));
      if (const auto own = defined.find(name); own != defined.end()) {
        if (!is_reached[own->second]) waiting.push_back(own->second);
        is_reached[own->second] = true;
      } else if (!syntax::HasWord(kGrokNames, name)) {
        const std::string nearest(syntax::NearestName(name, syntax::SplitAt(' ', kGrokNames)).value_or(""));
        return GrokProblem{
            index,
            {syntax::Range::At(start + 2, name.size()), "there is no Grok pattern " + syntax::Cite(name),
             nearest.empty() ? "define it in `pattern_definitions`" : "", nearest}};
      }
    }
    // A definition goes into a group, whose brackets its own may close.
    if (index > 0 && !CheckRegex(Compose("({})", regex.text()))) continue;
    if (std::optional<Problem> problem = CheckRegex(regex.text()))
      return GrokProblem{index, InSource(std::move(*problem), regex)};
  }
  return std::nullopt;
}

}  // namespace oxbow::inner::ottl
