# Sends all six verbs with HTTP::OAI, and prints a line about each answer.
use strict;
use warnings;
use HTTP::OAI;

my ($url, $identifier) = @ARGV;
my $harvester = HTTP::OAI::Harvester->new(baseURL => $url);

sub ask {
    my ($verb, %arguments) = @_;
    my @all;
    # The response holds only the last page of a list, so each item is taken as it comes.
    my $response = $harvester->$verb(%arguments, onRecord => sub { push @all, $_[0] });
    while (my $item = $response->next) {
        push @all, $item;
    }
    die "$verb: ", $response->message unless $response->is_success;
    return @all;
}

sub text {
    my ($record, $element) = @_;
    my ($root) = $record->metadata->dom->nonBlankChildNodes;
    return $root->getElementsByLocalName($element)->shift->textContent;
}

print $harvester->Identify->deletedRecord, "\n";
print join(' ', map { $_->setSpec } ask('ListSets')), "\n";
print join(' ', map { $_->metadataPrefix } ask('ListMetadataFormats')), "\n";
print text(ask('GetRecord', identifier => $identifier, metadataPrefix => 'oai_dc'), 'title'), "\n";
print join(' ', map { $_->status || 'live' } ask('ListIdentifiers', metadataPrefix => 'marcxml', set => 'test')), "\n";
my @records = ask('ListRecords', metadataPrefix => 'marcxml', set => 'many', from => '2020-01-01');
print scalar(@records), ' up to ', text($records[-1], 'controlfield'), "\n";
