# Searches as Koha's authority search does: asynchronously, with a type-1 query,
# for the first page of full records. Each line of the input is a query.
use strict;
use warnings;
use ZOOM;

my ($host, $port, $db, $syntax) = @ARGV;
while (my $query = <STDIN>) {
    chomp $query;
    my $options = ZOOM::Options->new;
    my %settings = (async => 1, elementSetName => 'F', preferredRecordSyntax => $syntax, databaseName => $db);
    $options->option($_ => $settings{$_}) for keys %settings;
    my $connection = ZOOM::Connection->create($options);
    $connection->connect($host, $port);
    my $found = $connection->search_pqf($query);
    1 while ZOOM::event([$connection]) && $connection->last_event != ZOOM::Event::ZEND;

    my ($error) = $connection->error_x;
    print $error ? "error $error" : $found->size;
    if ($found->size && !$error) {
        my $raw = $found->record(0)->raw;
        my ($heading) = $found->record(0)->render =~ /^(1[0-5]\d .. \$a [A-Z].*|2\d\d .*)$/m;
        print length($raw) == substr($raw, 0, 5) ? " $heading" : ' a record of the wrong length';
    }
    print "\n";
    $found->destroy;
    $connection->destroy;
}
