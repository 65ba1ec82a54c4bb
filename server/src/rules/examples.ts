// The small type maps that the rules' manual pages share.

export const school = {
  serializer: 'datacontract',
  types: {
    'School.Person': { members: { Name: 'string' }, knownTypes: ['Student', 'Teacher'] },
    'School.Student': { extends: 'Person', members: { Year: 'int' }, formerNames: ['Pupil:#School'] },
    'School.Teacher': { extends: 'Person', members: { Subject: { type: 'string', required: true } } },
    'School.Cook': { extends: 'Person' },
    'School.Room': { members: { Seats: 'int' } },
  },
};

export const chat = {
  types: {
    Packet: { abstract: true, resolveBy: 'shape', knownTypes: ['Profile', 'Invite'] },
    Profile: { members: { email: 'string', nick: 'string' } },
    Invite: { members: { email: 'string', room: 'string' } },
  },
};

export const family = {
  serializer: 'newtonsoft',
  types: { Person: { members: { Name: 'string', Parent: 'Person' } } },
};
