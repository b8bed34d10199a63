# Sends all six verbs with HTTP::OAI, and prints a line about each answer.
use strict;
use warnings;
use HTTP::OAI;

my ($url, $identifier) = @ARGV;
my $harvester = HTTP::OAI::Harvester->new(baseURL => $url);

sub ask {
    my ($verb, %arguments) = @_;
    my @all;
    my $response = $harvester->$verb(%arguments);
    while (my $item = $response->next) {
        push @all, $item;
    }
    die "$verb: ", $response->message unless $response->is_success;
    return @all;
}

sub text { return $_[0]->metadata->dom->getElementsByLocalName($_[1])->shift->textContent }

print $harvester->Identify->deletedRecord, "\n";
print join(' ', map { $_->setSpec } ask('ListSets')), "\n";
print join(' ', map { $_->metadataPrefix } ask('ListMetadataFormats')), "\n";
print text(ask('GetRecord', identifier => $identifier, metadataPrefix => 'oai_dc'), 'title'), "\n";
print join(' ', map { $_->status || 'live' } ask('ListIdentifiers', metadataPrefix => 'marcxml', set => 'test')), "\n";
my @records = ask('ListRecords', metadataPrefix => 'marcxml', set => 'many', from => '2020-01-01');
print scalar(@records), ' up to ', text($records[-1], 'controlfield'), "\n";
